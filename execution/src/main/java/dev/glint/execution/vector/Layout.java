package dev.glint.execution.vector;

import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;

/** How the values of a type lie in memory. */
public enum Layout {
  /** One byte: tinyint, void, and boolean as 0 or 1 (Arrow's Bool8). */
  INT8(1),
  INT16(2),
  /** Also dates and year-month intervals. */
  INT32(4),
  /**
   * Also timestamps, day-time intervals, and the unscaled value of a decimal of up to 18 digits.
   */
  INT64(8),
  FLOAT32(4),
  FLOAT64(8),
  /**
   * Two longs, low then high: the unscaled value of a longer decimal, or a calendar interval
   * (months and days, then microseconds).
   */
  INT128(16),
  BYTES(0),
  /** Arrays, and maps as arrays of key-value structs. */
  LIST(0),
  STRUCT(0);

  /** The most digits of a decimal that is held in one long. */
  public static final int SHORT_DECIMAL_DIGITS = 18;

  private final int width;

  Layout(int width) {
    this.width = width;
  }

  @OutOfLine
  public static Layout of(DataType type) {
    return switch (Kind.of(type).representation()) {
      case BOOLEAN, BYTE -> INT8;
      case SHORT -> INT16;
      case INT -> INT32;
      case LONG -> INT64;
      case FLOAT -> FLOAT32;
      case DOUBLE -> FLOAT64;
      case DECIMAL -> ((DecimalType) type).precision() <= SHORT_DECIMAL_DIGITS ? INT64 : INT128;
      case INTERVAL -> INT128;
      case STRING, BYTES -> BYTES;
      case ELEMENTS, ENTRIES -> LIST;
      case FIELDS -> STRUCT;
    };
  }

  /** The bytes of one value, or 0 if that varies. */
  public int width() {
    return width;
  }

  /** Whether a value is a signed integer of at most 64 bits. */
  public boolean isInteger() {
    return this == INT8 || this == INT16 || this == INT32 || this == INT64;
  }
}
