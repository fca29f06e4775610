package dev.glint.formats.text;

import dev.glint.error.TextFileErrors;
import dev.glint.execution.text.Options;
import io.airlift.compress.zstd.ZstdInputStream;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;

/** The compression of a whole file, which its extension tells. */
public enum Compression {
  NONE(""),
  GZIP(".gz"),
  DEFLATE(".deflate"),
  ZSTD(".zst");

  private static final int BUFFER_BYTES = 1 << 16;

  private final String suffix;

  Compression(String suffix) {
    this.suffix = suffix;
  }

  public static Compression ofPath(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    for (String other : List.of("bz2", "lz4", "snappy", "xz", "zip")) {
      if (name.endsWith("." + other)) {
        throw TextFileErrors.unsupportedCompression(path, other);
      }
    }
    return name.endsWith(GZIP.suffix)
        ? GZIP
        : name.endsWith(DEFLATE.suffix) ? DEFLATE : name.endsWith(ZSTD.suffix) ? ZSTD : NONE;
  }

  /** What a writer's option {@code compression} asks for. */
  public static Compression ofOptions(Options options) {
    String key = options.get("compression") == null ? "codec" : "compression";
    String name =
        options.choice(key, "none", List.of("none", "uncompressed", "gzip", "deflate", "zstd"));
    return name.equals("uncompressed") ? NONE : valueOf(name.toUpperCase(Locale.ROOT));
  }

  public String suffix() {
    return suffix;
  }

  InputStream decompress(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
      case DEFLATE -> new InflaterInputStream(in);
      case ZSTD -> new ZstdInputStream(in);
    };
  }

  OutputStream compress(OutputStream out) throws IOException {
    return switch (this) {
      case NONE -> out;
      case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
      case DEFLATE -> new DeflaterOutputStream(out);
      case ZSTD -> new ZstdOutputStream(out);
    };
  }
}
