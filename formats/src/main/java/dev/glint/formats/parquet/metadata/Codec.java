package dev.glint.formats.parquet.metadata;

/** How pages are compressed, in the order of the format's codes. */
public enum Codec {
  UNCOMPRESSED,
  SNAPPY,
  GZIP,
  LZO,
  BROTLI,
  /** In Hadoop's frames; or without them, from older versions of Arrow. */
  LZ4,
  ZSTD,
  LZ4_RAW,
  UNKNOWN;

  private static final Codec[] ALL = values();

  static Codec of(int code) {
    return code >= 0 && code < ALL.length ? ALL[code] : UNKNOWN;
  }
}
