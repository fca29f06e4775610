package dev.glint.functions.string;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.types.Decimals;
import dev.glint.types.NumberText;
import java.math.RoundingMode;

/** Writes numbers with a fixed count of decimals, where their digits fit a {@code long}. */
final class FixedPointText {
  private static final int MAX_DECIMALS = 12;

  private final byte[] digits = new byte[48];
  private int length;
  private boolean negative;

  /** How many of the digits come before the point. */
  private int whole;

  /**
   * Rounds a number as Java's formatters do, which keep the sign of one that becomes zero. Returns
   * false if they must do it themselves.
   */
  boolean set(FixedVector numbers, int index, int decimals, RoundingMode rule) {
    if (decimals < 0 || decimals > MAX_DECIMALS) {
      return false;
    }
    long unscaled;
    if (numbers.layout() == Layout.FLOAT64 || numbers.layout() == Layout.FLOAT32) {
      double value = NumericVectors.getFloating(numbers, index);
      double rounded = NumericVectors.roundClearly(Math.abs(value), decimals);
      negative = Double.doubleToRawLongBits(value) < 0;
      unscaled = Double.isNaN(rounded) ? -1 : (long) rounded;
    } else if (numbers.layout().isInteger()) {
      long value = numbers.getInteger(index);
      int zeros = decimals - NumericVectors.scale(numbers.type());
      long power = Decimals.powerOfTen(Math.abs(zeros));
      negative = value < 0;
      unscaled =
          zeros < 0
              ? Decimals.divide(Math.abs(value), power, rule)
              : Math.multiplyHigh(Math.abs(value), power) == 0 ? Math.abs(value) * power : -1;
    } else {
      return false;
    }
    length = NumberText.writeDecimal(unscaled, decimals, digits, 0);
    whole = decimals == 0 ? length : length - decimals - 1;
    return unscaled >= 0;
  }

  int width(boolean grouped) {
    return (negative ? 1 : 0) + length + (grouped ? (whole - 1) / 3 : 0);
  }

  /** Adds the sign, some zeros and the number to an unfinished value. */
  void write(int zeros, boolean grouped, BytesVector out) {
    long start = out.room((long) zeros + width(grouped));
    long to = start;
    if (negative) {
      Memory.putByte(to++, (byte) '-');
    }
    for (int i = 0; i < zeros; i++) {
      Memory.putByte(to++, (byte) '0');
    }
    for (int i = 0; i < length; i++) {
      if (grouped && i > 0 && i < whole && (whole - i) % 3 == 0) {
        Memory.putByte(to++, (byte) ',');
      }
      Memory.putByte(to++, digits[i]);
    }
    out.wrote((int) (to - start));
  }
}
