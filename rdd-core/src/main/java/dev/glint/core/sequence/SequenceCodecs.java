package dev.glint.core.sequence;

import dev.glint.core.text.Compression;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of Hadoop's classes for the compressions. */
public final class SequenceCodecs {
  private static final String PACKAGE = "org.apache.hadoop.io.compress.";
  private static final Map<Compression, String> NAMES =
      Map.of(
          Compression.DEFLATE, "DefaultCodec",
          Compression.GZIP, "GzipCodec",
          Compression.BZIP2, "BZip2Codec",
          Compression.SNAPPY, "SnappyCodec",
          Compression.LZ4, "Lz4Codec",
          Compression.ZSTD, "ZStandardCodec");

  private SequenceCodecs() {}

  /** Null for a codec that Glint lacks. */
  public static @Nullable Compression ofClass(String className) {
    for (Map.Entry<Compression, String> known : NAMES.entrySet()) {
      if (className.equals(PACKAGE + known.getValue())) {
        return known.getKey();
      }
    }
    return className.equals(PACKAGE + "DeflateCodec") ? Compression.DEFLATE : null;
  }

  public static String className(Compression compression) {
    String name = NAMES.get(compression);
    if (name == null) {
      throw new IllegalArgumentException(
          "Hadoop has no codec for " + compression + ", so a sequence file cannot use it.");
    }
    return PACKAGE + name;
  }
}
