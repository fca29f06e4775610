package dev.glint.types;

import dev.glint.sql.types.DecimalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * A mutable 128-bit integer: the unscaled value of a wide decimal, and the register in which a
 * kernel computes one. An operation that returns false has overflowed, and leaves any value.
 */
public final class Int128 {
  private static final long[] POWER_HIGH = new long[DecimalType.MAX_PRECISION + 1];
  private static final long[] POWER_LOW = new long[DecimalType.MAX_PRECISION + 1];

  static {
    POWER_LOW[0] = 1;
    for (int i = 1; i < POWER_LOW.length; i++) {
      POWER_LOW[i] = POWER_LOW[i - 1] * 10;
      POWER_HIGH[i] = POWER_HIGH[i - 1] * 10 + unsignedMultiplyHigh(POWER_LOW[i - 1], 10);
    }
  }

  private long high;
  private long low;

  private final Magnitude magnitude = new Magnitude();

  public static long unsignedMultiplyHigh(long a, long b) {
    return Math.multiplyHigh(a, b) + (a >> 63 & b) + (b >> 63 & a);
  }

  /** The carry, 0 or 1, out of the unsigned sum of two words. */
  public static long carry(long a, long b) {
    return ((a & b) | ((a | b) & ~(a + b))) >>> 63;
  }

  /** The borrow, 0 or 1, of the unsigned difference of two words. */
  public static long borrow(long a, long b) {
    return ((~a & b) | ((~a | b) & (a - b))) >>> 63;
  }

  public static int compare(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    return leftHigh != rightHigh
        ? Long.compare(leftHigh, rightHigh)
        : Long.compareUnsigned(leftLow, rightLow);
  }

  /** Whether a value has at most {@code precision} digits. */
  public static boolean fits(long high, long low, int precision) {
    if (high < 0) {
      high = ~high + (low == 0 ? 1 : 0);
      low = -low;
    }
    return high >= 0 && compare(high, low, POWER_HIGH[precision], POWER_LOW[precision]) < 0;
  }

  public static BigDecimal toBigDecimal(long high, long low, int scale) {
    if (high == low >> 63) {
      return BigDecimal.valueOf(low, scale);
    }
    return new BigDecimal(
        new BigInteger(java.nio.ByteBuffer.allocate(16).putLong(high).putLong(low).array()), scale);
  }

  public long high() {
    return high;
  }

  public long low() {
    return low;
  }

  public boolean fitsLong() {
    return high == low >> 63;
  }

  public boolean fits(int precision) {
    return fits(high, low, precision);
  }

  public BigDecimal toBigDecimal(int scale) {
    return toBigDecimal(high, low, scale);
  }

  public void set(long value) {
    set(value >> 63, value);
  }

  public void set(long high, long low) {
    this.high = high;
    this.low = low;
  }

  public boolean set(BigInteger value) {
    set(value.shiftRight(64).longValue(), value.longValue());
    return value.bitLength() < 128;
  }

  public void negate() {
    set(~high + (low == 0 ? 1 : 0), -low);
  }

  public boolean add(long otherHigh, long otherLow) {
    long before = high;
    set(high + otherHigh + carry(low, otherLow), low + otherLow);
    return ((before ^ high) & (otherHigh ^ high)) >= 0;
  }

  /** Multiplies by ten to the power {@code digits}; a negative power rounds half up. */
  public boolean rescale(int digits) {
    if (digits == 0) {
      return true;
    }
    if (fitsLong() && Math.abs(digits) <= Decimals.LONG_DIGITS) {
      long power = Decimals.powerOfTen(Math.abs(digits));
      if (digits > 0) {
        set(Math.multiplyHigh(low, power), low * power);
      } else {
        set(Decimals.divideHalfUp(low, power));
      }
      return true;
    }
    boolean negative = load();
    magnitude.dropDigits(Math.max(-digits, 0), RoundingMode.HALF_UP, negative);
    return magnitude.appendZeros(digits) && store(negative);
  }

  /** Drops the last digits. The rule is DOWN, FLOOR, CEILING, HALF_UP or HALF_EVEN. */
  public void round(int digits, RoundingMode rule) {
    if (digits > 0) {
      boolean negative = load();
      magnitude.dropDigits(digits, rule, negative);
      store(negative);
    }
  }

  /** Multiplies by another value, then drops the last {@code dropped} digits, rounding half up. */
  public boolean multiply(long otherHigh, long otherLow, int dropped) {
    boolean negative = load() != otherHigh < 0;
    setAbsolute(otherHigh, otherLow);
    magnitude.multiply(high, low);
    magnitude.dropDigits(dropped, RoundingMode.HALF_UP, negative);
    return store(negative);
  }

  /**
   * Appends {@code zeros} zeros, then divides by a value that is not zero, rounding half up. {@code
   * zeros} may be negative.
   */
  public boolean divide(long otherHigh, long otherLow, int zeros) {
    if (fitsLong()
        && otherHigh == 0
        && otherLow > 0
        && zeros >= 0
        && zeros <= Decimals.LONG_DIGITS) {
      long power = Decimals.powerOfTen(zeros);
      if (Math.multiplyHigh(low, power) == (low * power) >> 63) {
        set(Decimals.divideHalfUp(low * power, otherLow));
        return true;
      }
    }
    boolean negative = load() != otherHigh < 0;
    if (!magnitude.appendZeros(zeros)) {
      return false;
    }
    setAbsolute(otherHigh, otherLow);
    magnitude.divide(high, low);
    if (zeros < 0) {
      magnitude.dropDigits(-zeros, RoundingMode.HALF_UP, negative);
    } else {
      long restHigh = magnitude.remainderHigh();
      long restLow = magnitude.remainderLow();
      // Up unless twice the remainder less the divisor is negative.
      long twiceHigh = restHigh << 1 | restLow >>> 63;
      magnitude.roundUp(~(twiceHigh - high - borrow(restLow << 1, low)) >>> 63);
    }
    return store(negative);
  }

  /** Becomes the quotient, rounded towards zero, by a value that is not zero. */
  public void quotient(long otherHigh, long otherLow) {
    boolean negative = load() != otherHigh < 0;
    setAbsolute(otherHigh, otherLow);
    magnitude.divide(high, low);
    store(negative);
  }

  /** Becomes what that division leaves, which has the sign of the dividend. */
  public void remainder(long otherHigh, long otherLow) {
    boolean negative = high < 0;
    quotient(otherHigh, otherLow);
    set(magnitude.remainderHigh(), magnitude.remainderLow());
    if (negative) {
      negate();
    }
  }

  /** The double that is nearest to the decimal of this unscaled value. */
  public double toDouble(int scale) {
    if (fitsLong()) {
      return Decimals.toDouble(low, scale);
    }
    boolean negative = load();
    // Seventeen digits or more are left, and the value lies between those and the next.
    int dropped = (128 - Long.numberOfLeadingZeros(magnitude.high()) - 62) * 1233 / 4096 + 1;
    magnitude.dropDigits(dropped, RoundingMode.DOWN, negative);
    double below = PlainDoubles.of(magnitude.low(), dropped - scale);
    if (below == PlainDoubles.of(magnitude.low() + 1, dropped - scale)) {
      return negative ? -below : below;
    }
    return Double.parseDouble(toBigDecimal(scale).toString());
  }

  /** Writes the decimal without an exponent, in at most 41 bytes, and returns the end. */
  public int write(int scale, byte[] out, int at) {
    if (fitsLong()) {
      return NumberText.writeDecimal(low, scale, out, at);
    }
    int first = at;
    if (load()) {
      out[first++] = '-';
    }
    int digits = Decimals.LONG_DIGITS;
    while (digits < DecimalType.MAX_PRECISION && !fits(digits)) {
      digits++;
    }
    int end = first + Math.max(digits, scale + 1);
    for (int to = end; to > first; to -= Decimals.LONG_DIGITS) {
      int width = Math.min(to - first, Decimals.LONG_DIGITS);
      NumberText.writeDigits(
          magnitude.divideByPowerOfTen(Decimals.LONG_DIGITS), width, out, to - width);
    }
    if (scale == 0) {
      return end;
    }
    System.arraycopy(out, end - scale, out, end - scale + 1, scale);
    out[end - scale] = '.';
    return end + 1;
  }

  /**
   * Reads up to 38 digits with a minus and a point, rounding half up to {@code scale}; false for
   * any other text.
   */
  public boolean parse(byte[] bytes, int from, int to, int scale) {
    boolean negative = from < to && bytes[from] == '-';
    int point = -1;
    int digits = 0;
    set(0);
    for (int at = negative ? from + 1 : from; at < to; at++) {
      if (NumberText.isDigit(bytes[at]) && ++digits <= DecimalType.MAX_PRECISION) {
        set(high * 10 + unsignedMultiplyHigh(low, 10), low * 10);
        add(0, bytes[at] - '0');
      } else if (bytes[at] == '.' && point < 0) {
        point = at;
      } else {
        return false;
      }
    }
    if (negative) {
      negate();
    }
    return digits > 0 && rescale(scale - (point < 0 ? 0 : to - point - 1));
  }

  private void setAbsolute(long signedHigh, long signedLow) {
    set(signedHigh, signedLow);
    if (high < 0) {
      negate();
    }
  }

  /** Puts the absolute value in the magnitude, and returns whether the value is negative. */
  private boolean load() {
    boolean negative = high < 0;
    magnitude.set(negative ? ~high + (low == 0 ? 1 : 0) : high, negative ? -low : low);
    return negative;
  }

  private boolean store(boolean negative) {
    set(magnitude.high(), magnitude.low());
    if (negative) {
      negate();
    }
    return magnitude.fits127Bits();
  }
}
