package dev.glint.sql.types;

import org.jspecify.annotations.Nullable;

/** An exact number of up to 38 digits, a fixed number of which follow the point. */
public final class DecimalType extends NumericType {
  public static final int MAX_PRECISION = 38;

  private static final long serialVersionUID = 1;
  private final int precision;
  private final int scale;

  public DecimalType(int precision, int scale) {
    if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
      throw new IllegalArgumentException(
          "There is no type decimal(" + precision + "," + scale + ")");
    }
    this.precision = precision;
    this.scale = scale;
  }

  public DecimalType(int precision) {
    this(precision, 0);
  }

  public DecimalType() {
    this(10);
  }

  public static DecimalType apply(int precision, int scale) {
    return new DecimalType(precision, scale);
  }

  // Spark's constants are methods when they are read from Java.

  public static int MAX_PRECISION() {
    return MAX_PRECISION;
  }

  public static int MAX_SCALE() {
    return MAX_PRECISION;
  }

  public static DecimalType SYSTEM_DEFAULT() {
    return new DecimalType(MAX_PRECISION, 18);
  }

  public static DecimalType USER_DEFAULT() {
    return new DecimalType();
  }

  /** The number of digits. */
  public int precision() {
    return precision;
  }

  /** The number of digits after the point. */
  public int scale() {
    return scale;
  }

  @Override
  public String simpleString() {
    return "decimal(" + precision + "," + scale + ")";
  }

  @Override
  public int defaultSize() {
    return precision <= 18 ? 8 : 16;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DecimalType that && precision == that.precision && scale == that.scale;
  }

  @Override
  public int hashCode() {
    return precision * 64 + scale;
  }

  @Override
  public String toString() {
    return "DecimalType(" + precision + "," + scale + ")";
  }
}
