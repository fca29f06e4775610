package dev.glint.formats.parquet.metadata;

import dev.glint.formats.file.Unreadable;

/** How Parquet stores a value, in the order of the format's codes. */
public enum PhysicalType {
  BOOLEAN,
  INT32,
  INT64,
  INT96,
  FLOAT,
  DOUBLE,
  BYTE_ARRAY,
  FIXED_LEN_BYTE_ARRAY;

  /** 1970-01-01, as INT96 counts days. */
  public static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private static final PhysicalType[] ALL = values();

  static PhysicalType of(int code) {
    Unreadable.unless(code >= 0 && code < ALL.length, "a column has an unknown physical type");
    return ALL[code];
  }

  /** Whether a value is a run of bytes, rather than a number. */
  public boolean isBytes() {
    return this == INT96 || this == BYTE_ARRAY || this == FIXED_LEN_BYTE_ARRAY;
  }
}
