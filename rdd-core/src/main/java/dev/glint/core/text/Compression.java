package dev.glint.core.text;

import dev.glint.core.fs.Locations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The compression of a whole file, which its extension tells in any letter case. */
public enum Compression {
  NONE(""),
  GZIP(".gz", ".gzip", ".bgz"),
  ZSTD(".zst", ".zstd"),
  BZIP2(".bz2", ".bzip2"),
  XZ(".xz"),
  DEFLATE(".deflate"),
  LZ4(".lz4"),
  SNAPPY(".snappy");

  /** Archives and codecs whose bytes must not be taken for text. */
  private static final List<String> REFUSED =
      List.of(".zip", ".7z", ".rar", ".tar", ".tgz", ".tbz2", ".txz", ".lzo", ".lzma");

  private final List<String> suffixes;

  Compression(String... suffixes) {
    this.suffixes = List.of(suffixes);
  }

  /** What a file's name says, unless it says something {@link #refusedSuffix refused}. */
  public static Compression ofPath(String path) {
    for (Compression compression : values()) {
      if (compression != NONE
          && ending(Locations.withoutQuery(path), compression.suffixes) != null) {
        return compression;
      }
    }
    return NONE;
  }

  /** The path without the extension of its compression. */
  public static String withoutSuffix(String location) {
    String path = Locations.withoutQuery(location);
    String suffix = ending(path, ofPath(path).suffixes);
    return suffix == null ? path : path.substring(0, path.length() - suffix.length());
  }

  /** The extension that marks a path as an archive, or as of a codec that is not built; or null. */
  public static @Nullable String refusedSuffix(String path) {
    return ending(withoutSuffix(path), REFUSED);
  }

  /** The names that {@link #named} takes. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Compression compression : values()) {
      names.add(compression.toString());
    }
    names.add("uncompressed");
    return names;
  }

  /** The compression that a writer is asked for, in any letter case. */
  public static Compression named(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!names().contains(lower)) {
      throw new IllegalArgumentException(
          "The compression must be one of " + String.join(", ", names()) + ", not " + name + ".");
    }
    return lower.equals("uncompressed") ? NONE : valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** What the name of a written file ends in. */
  public String suffix() {
    return suffixes.get(0);
  }

  /**
   * The data of all members or frames; an empty stream has none. Reading throws a {@link
   * DamagedDataException} for anything else, including bytes after the last member.
   */
  public InputStream decompress(InputStream in) {
    return this == NONE ? in : DecompressedStream.of(this, in, CodecStreams.BUFFER_BYTES);
  }

  /** The data of a few bytes that are all at hand. */
  public byte[] decompress(byte[] stored) throws IOException {
    if (this == NONE) {
      return stored;
    }
    try (InputStream in =
        DecompressedStream.of(
            this,
            new ByteArrayInputStream(stored),
            Math.min(stored.length + 1, CodecStreams.BUFFER_BYTES))) {
      return in.readAllBytes();
    }
  }

  /** Closing the stream writes the codec's trailer, and closes {@code out}. */
  public OutputStream compress(OutputStream out) throws IOException {
    return this == NONE ? out : CodecStreams.compressing(this, out);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static @Nullable String ending(String path, List<String> suffixes) {
    for (String suffix : suffixes) {
      if (path.regionMatches(true, path.length() - suffix.length(), suffix, 0, suffix.length())) {
        return suffix;
      }
    }
    return null;
  }
}
