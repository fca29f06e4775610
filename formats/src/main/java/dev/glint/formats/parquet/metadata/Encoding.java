package dev.glint.formats.parquet.metadata;

/** How a page holds values or levels, in the order of the format's codes. */
public enum Encoding {
  PLAIN,
  /** A code that the format has dropped, or that is newer than this list. */
  UNKNOWN,
  PLAIN_DICTIONARY,
  RLE,
  BIT_PACKED,
  DELTA_BINARY_PACKED,
  DELTA_LENGTH_BYTE_ARRAY,
  DELTA_BYTE_ARRAY,
  RLE_DICTIONARY,
  BYTE_STREAM_SPLIT;

  private static final Encoding[] ALL = values();

  static Encoding of(int code) {
    return code >= 0 && code < ALL.length ? ALL[code] : UNKNOWN;
  }

  public boolean usesDictionary() {
    return this == PLAIN_DICTIONARY || this == RLE_DICTIONARY;
  }
}
