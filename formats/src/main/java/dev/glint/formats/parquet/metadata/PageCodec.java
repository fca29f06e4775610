package dev.glint.formats.parquet.metadata;

/** How pages are compressed, in the order of the format's codes. */
public enum PageCodec {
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

  private static final PageCodec[] ALL = values();

  static PageCodec of(int code) {
    return code >= 0 && code < ALL.length ? ALL[code] : UNKNOWN;
  }
}
