package dev.glint.types;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Decimals whose unscaled value fits one {@code long}; {@link Int128} computes with wider ones. */
public final class Decimals {
  /** The most digits that always fit a {@code long}. */
  public static final int LONG_DIGITS = 18;

  private static final long[] POWERS = new long[LONG_DIGITS + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
  }

  private Decimals() {}

  /** Ten to a power from 0 to 18. */
  public static long powerOfTen(int exponent) {
    return POWERS[exponent];
  }

  /** The quotient by a positive divisor, with halves rounded away from zero. */
  public static long divideHalfUp(long value, long divisor) {
    long quotient = value / divisor;
    long remainder = Math.abs(value - quotient * divisor);
    return quotient + (Long.signum(value) & ~(remainder - (divisor - remainder)) >> 63);
  }

  /** The quotient by a positive power of ten, rounded up, down or to the nearest. */
  public static long divide(long value, long divisor, RoundingMode rule) {
    long floor = Math.floorDiv(value, divisor);
    long twice = 2 * (value - floor * divisor);
    boolean up =
        switch (rule) {
          case CEILING -> twice > 0;
          case FLOOR -> false;
          case HALF_UP -> twice > divisor || (twice == divisor && value > 0);
          case HALF_EVEN -> twice > divisor || (twice == divisor && (floor & 1) == 1);
          default -> throw new IllegalArgumentException(rule.name());
        };
    return up ? floor + 1 : floor;
  }

  /** The value rounded half up to {@code scale}, or null if it then has too many digits. */
  public static @Nullable BigDecimal fit(BigDecimal value, int precision, int scale) {
    // Look at the size first: setScale on 1e999999999 would not finish.
    long wholeDigits = (long) value.precision() - value.scale();
    if (value.signum() == 0 || wholeDigits < -scale - 1) {
      return BigDecimal.valueOf(0, scale);
    }
    if (wholeDigits > precision - scale) {
      return null;
    }
    BigDecimal rounded = value.setScale(scale, RoundingMode.HALF_UP);
    return rounded.precision() > precision ? null : rounded;
  }

  /** The nearest double. */
  public static double toDouble(long unscaled, int scale) {
    double value =
        unscaled == Long.MIN_VALUE ? Double.NaN : PlainDoubles.of(Math.abs(unscaled), -scale);
    if (Double.isNaN(value)) {
      return Double.parseDouble(unscaled + "E-" + scale);
    }
    return unscaled < 0 ? -value : value;
  }
}
