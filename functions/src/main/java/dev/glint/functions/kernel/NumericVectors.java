package dev.glint.functions.kernel;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Reads and writes the rows of numeric vectors whose width the caller does not know. */
public final class NumericVectors {
  private NumericVectors() {}

  /** A float or a double. */
  public static double getFloating(FixedVector values, int row) {
    return values.layout() == Layout.FLOAT32 ? values.getFloat(row) : values.getDouble(row);
  }

  public static void putFloating(FixedVector out, int row, double value) {
    if (out.layout() == Layout.FLOAT32) {
      Memory.putFloat(out.address() + 4L * row, (float) value);
    } else {
      Memory.putDouble(out.address() + 8L * row, value);
    }
  }

  /** Loads an integer or an unscaled decimal. */
  public static void load(FixedVector values, int row, Int128 into) {
    if (values.layout() == Layout.INT128) {
      into.set(values.getHigh(row), values.getLow(row));
    } else {
      into.set(values.getInteger(row));
    }
  }

  /** Writes an unscaled decimal that fits the vector's type. */
  public static void store(FixedVector out, int row, Int128 value) {
    if (out.layout() == Layout.INT128) {
      Memory.putLong(out.address() + 16L * row, value.low());
      Memory.putLong(out.address() + 16L * row + 8, value.high());
    } else {
      Memory.putLong(out.address() + 8L * row, value.low());
    }
  }

  /** The scale of a decimal type, and 0 for an integer. */
  public static int scale(DataType type) {
    return type instanceof DecimalType decimal ? decimal.scale() : 0;
  }

  /** A boxed integer or decimal. */
  public static BigDecimal exact(Object boxed) {
    return boxed instanceof BigDecimal decimal
        ? decimal
        : BigDecimal.valueOf(((Number) boxed).longValue());
  }

  /**
   * {@code value} times ten to the power {@code scale}, rounded to a whole number; NaN when the
   * value is large, or so near a half that only its decimal digits can decide.
   */
  public static double roundClearly(double value, int scale) {
    if (scale < 0 || scale > Decimals.LONG_DIGITS) {
      return Double.NaN;
    }
    double scaled = value * (double) Decimals.powerOfTen(scale);
    double whole = Math.rint(scaled);
    return Math.abs(scaled) < 1e12 && Math.abs(scaled - whole) < 0.499 ? whole + 0.0 : Double.NaN;
  }

  /**
   * As {@link #roundClearly}, but it also decides near a half, as the digits that the value prints
   * as do under HALF_UP or HALF_EVEN.
   */
  public static double roundAsPrinted(double value, int scale, RoundingMode rule) {
    double whole = roundClearly(value, scale);
    if (!Double.isNaN(whole) || scale < 0 || scale > Decimals.LONG_DIGITS) {
      return whole;
    }
    double power = (double) Decimals.powerOfTen(scale);
    double below = Math.floor(Math.abs(value) * power);
    // Both operands are exact, so this is the double that prints as the half.
    double half = (below + 0.5) / power;
    boolean up =
        Math.abs(value) > half
            || (Math.abs(value) == half
                && (rule == RoundingMode.HALF_UP || ((long) below & 1) == 1));
    return below < 1e12 - 1 ? Math.copySign(up ? below + 1 : below, value) + 0.0 : Double.NaN;
  }
}
