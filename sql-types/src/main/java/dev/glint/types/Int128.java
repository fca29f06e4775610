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
  private static final long HALF_MASK = 0xFFFF_FFFFL;

  static {
    POWER_LOW[0] = 1;
    for (int i = 1; i < POWER_LOW.length; i++) {
      POWER_LOW[i] = POWER_LOW[i - 1] * 10;
      POWER_HIGH[i] = POWER_HIGH[i - 1] * 10 + unsignedMultiplyHigh(POWER_LOW[i - 1], 10);
    }
  }

  private long high;
  private long low;

  // Products and scaled dividends pass through a 256-bit magnitude, least significant word first.
  private final long[] words = new long[4];
  private long remainder;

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

  /** The nearest double. */
  public static double toDouble(long high, long low, int scale) {
    return high == low >> 63
        ? Decimals.toDouble(low, scale)
        : Double.parseDouble(toBigDecimal(high, low, scale).toString());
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
    return (digits > 0 ? appendZeros(digits) : dropDigits(-digits)) && store(negative);
  }

  /** Drops the last digits, rounding towards zero. */
  public void truncate(int digits) {
    if (fitsLong()) {
      set(
          digits == 0
              ? low
              : digits > Decimals.LONG_DIGITS ? 0 : low / Decimals.powerOfTen(digits));
      return;
    }
    boolean negative = load();
    for (; digits > 0; digits -= Decimals.LONG_DIGITS) {
      divideWords(Decimals.powerOfTen(Math.min(digits, Decimals.LONG_DIGITS)));
    }
    store(negative);
  }

  /** Multiplies by another value, then drops the last {@code dropped} digits, rounding half up. */
  public boolean multiply(long otherHigh, long otherLow, int dropped) {
    if (fitsLong() && otherHigh == otherLow >> 63) {
      set(Math.multiplyHigh(low, otherLow), low * otherLow);
      return rescale(-dropped);
    }
    boolean negative = load() != otherHigh < 0;
    if (otherHigh < 0) {
      otherHigh = ~otherHigh + (otherLow == 0 ? 1 : 0);
      otherLow = -otherLow;
    }
    long first = words[0];
    long second = words[1];
    multiplyWords(otherLow);
    addWord(1, first * otherHigh);
    addWord(2, unsignedMultiplyHigh(first, otherHigh));
    addWord(2, second * otherHigh);
    addWord(3, unsignedMultiplyHigh(second, otherHigh));
    return dropDigits(dropped) && store(negative);
  }

  /**
   * Appends {@code zeros} zeros, then divides by a value that is not zero, rounding half up. {@code
   * zeros} may be negative.
   */
  public boolean divide(long otherHigh, long otherLow, int zeros) {
    if (otherHigh == otherLow >> 63 && otherLow != Long.MIN_VALUE && zeros >= 0) {
      long divisor = Math.abs(otherLow);
      if (fitsLong() && zeros <= Decimals.LONG_DIGITS) {
        long power = otherLow < 0 ? -Decimals.powerOfTen(zeros) : Decimals.powerOfTen(zeros);
        if (Math.multiplyHigh(low, power) == (low * power) >> 63) {
          set(Decimals.divideHalfUp(low * power, divisor));
          return true;
        }
      }
      boolean negative = load() != otherLow < 0;
      if (!appendZeros(zeros)) {
        return false;
      }
      divideWords(divisor);
      if (remainder >= divisor - remainder) {
        addWord(0, 1);
      }
      return store(negative);
    }
    BigDecimal divisor = toBigDecimal(otherHigh, otherLow, 0);
    return set(toBigDecimal(-zeros).divide(divisor, 0, RoundingMode.HALF_UP).unscaledValue());
  }

  /** Puts the magnitude in the words, and returns whether the value is negative. */
  private boolean load() {
    boolean negative = high < 0;
    if (negative) {
      negate();
    }
    words[0] = low;
    words[1] = high;
    words[2] = 0;
    words[3] = 0;
    return negative;
  }

  private boolean store(boolean negative) {
    set(words[1], words[0]);
    if (negative) {
      negate();
    }
    return (words[3] | words[2]) == 0 && words[1] >= 0;
  }

  private boolean appendZeros(int digits) {
    for (; digits > 0; digits -= Decimals.LONG_DIGITS) {
      if (multiplyWords(Decimals.powerOfTen(Math.min(digits, Decimals.LONG_DIGITS))) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Always true. Only the most significant digits dropped decide a rounding of halves upwards. */
  private boolean dropDigits(int digits) {
    for (; digits > 0; digits -= Decimals.LONG_DIGITS) {
      long power = Decimals.powerOfTen(Math.min(digits, Decimals.LONG_DIGITS));
      divideWords(power);
      if (digits <= Decimals.LONG_DIGITS && remainder >= power / 2) {
        addWord(0, 1);
      }
    }
    return true;
  }

  private void addWord(int index, long value) {
    for (int i = index; i < words.length && value != 0; i++) {
      long next = carry(words[i], value);
      words[i] += value;
      value = next;
    }
  }

  /** Returns the word that overflows. */
  private long multiplyWords(long factor) {
    long carried = 0;
    for (int i = 0; i < words.length; i++) {
      long product = words[i] * factor;
      long next = unsignedMultiplyHigh(words[i], factor) + carry(product, carried);
      words[i] = product + carried;
      carried = next;
    }
    return carried;
  }

  private void divideWords(long divisor) {
    remainder = 0;
    for (int i = words.length - 1; i >= 0; i--) {
      long word = words[i];
      if (remainder != 0 || word != 0) {
        words[i] =
            remainder == 0 && word > 0 ? word / divisor : divideTwoWords(remainder, word, divisor);
        remainder = word - words[i] * divisor;
      }
    }
  }

  /**
   * Knuth's long division on half words, of an unsigned value whose upper word is below the
   * divisor.
   */
  private static long divideTwoWords(long upper, long lower, long divisor) {
    int shift = Long.numberOfLeadingZeros(divisor);
    long normal = divisor << shift;
    long leading = upper << shift | lower >>> (64 - shift);
    long rest = lower << shift;
    long first = quotientDigit(leading, rest >>> 32, normal);
    long left = (leading << 32 | rest >>> 32) - first * normal;
    return first << 32 | quotientDigit(left, rest & HALF_MASK, normal);
  }

  private static long quotientDigit(long leading, long next, long divisor) {
    long upper = divisor >>> 32;
    long digit = ((leading >>> 1) / upper) << 1;
    long left = leading - digit * upper;
    if (left >= upper) {
      digit++;
      left -= upper;
    }
    while (left <= HALF_MASK
        && (digit > HALF_MASK
            || Long.compareUnsigned(digit * (divisor & HALF_MASK), left << 32 | next) > 0)) {
      digit--;
      left += upper;
    }
    return digit;
  }
}
