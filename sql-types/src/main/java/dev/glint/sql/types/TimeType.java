package dev.glint.sql.types;

import org.jspecify.annotations.Nullable;

/** A time of day in no time zone, with from 0 to 9 digits after the seconds' point. */
public final class TimeType extends DataType {
  public static final int MIN_PRECISION = 0;
  public static final int DEFAULT_PRECISION = 6;
  public static final int MAX_PRECISION = 9;

  private static final long serialVersionUID = 1;

  private final int precision;

  public TimeType(int precision) {
    if (precision < MIN_PRECISION || precision > MAX_PRECISION) {
      throw new IllegalArgumentException(
          "[UNSUPPORTED_TIME_PRECISION] A TIME has from 0 to 9 digits, not " + precision + ".");
    }
    this.precision = precision;
  }

  /** What SQL means by a bare TIME: microseconds. */
  public static TimeType apply() {
    return new TimeType(DEFAULT_PRECISION);
  }

  public static TimeType apply(int precision) {
    return new TimeType(precision);
  }

  // Spark's constants are methods when they are read from Java.

  public static int MIN_PRECISION() {
    return MIN_PRECISION;
  }

  public static int DEFAULT_PRECISION() {
    return DEFAULT_PRECISION;
  }

  public static int MAX_PRECISION() {
    return MAX_PRECISION;
  }

  public int precision() {
    return precision;
  }

  @Override
  public String simpleString() {
    return "time(" + precision + ")";
  }

  @Override
  public int defaultSize() {
    return 8;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeType that && precision == that.precision;
  }

  @Override
  public int hashCode() {
    return precision;
  }

  @Override
  public String toString() {
    return "TimeType(" + precision + ")";
  }
}
