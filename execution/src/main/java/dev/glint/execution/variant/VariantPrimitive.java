package dev.glint.execution.variant;

import dev.glint.error.VariantErrors;

/** The encoding's primitive types, in the order of their numbers. */
public enum VariantPrimitive {
  NULL(VariantTag.NULL, 0),
  TRUE(VariantTag.BOOLEAN, 0),
  FALSE(VariantTag.BOOLEAN, 0),
  INT8(VariantTag.LONG, 1),
  INT16(VariantTag.LONG, 2),
  INT32(VariantTag.LONG, 4),
  INT64(VariantTag.LONG, 8),
  DOUBLE(VariantTag.DOUBLE, 8),
  DECIMAL4(VariantTag.DECIMAL, 5),
  DECIMAL8(VariantTag.DECIMAL, 9),
  DECIMAL16(VariantTag.DECIMAL, 17),
  DATE(VariantTag.DATE, 4),
  TIMESTAMP(VariantTag.TIMESTAMP, 8),
  TIMESTAMP_NTZ(VariantTag.TIMESTAMP_NTZ, 8),
  FLOAT(VariantTag.FLOAT, 4),
  BINARY(VariantTag.BINARY, 4),
  STRING(VariantTag.STRING, 4),
  /** In microseconds. */
  TIME(VariantTag.TIME, 8),
  TIMESTAMP_NANOS(VariantTag.TIMESTAMP, 8),
  TIMESTAMP_NTZ_NANOS(VariantTag.TIMESTAMP_NTZ, 8),
  UUID(VariantTag.UUID, 16);

  private static final VariantPrimitive[] BY_NUMBER = values();

  final VariantTag tag;

  /** The bytes after the header; for a string or a binary value, those of its length. */
  final int width;

  VariantPrimitive(VariantTag tag, int width) {
    this.tag = tag;
    this.width = width;
  }

  static VariantPrimitive of(int header) {
    int number = header >>> 2;
    if (number >= BY_NUMBER.length) {
      throw VariantErrors.unknownPrimitive(number);
    }
    return BY_NUMBER[number];
  }

  int header() {
    return ordinal() << 2;
  }
}
