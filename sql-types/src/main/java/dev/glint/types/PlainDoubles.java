package dev.glint.types;

import java.math.BigInteger;

/** Correctly rounded conversion of up to 19 decimal digits to a double. */
final class PlainDoubles {
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private PlainDoubles() {}

  /** The value of text such as {@code -12.5e3}, or NaN if it needs the general routine. */
  static double parse(byte[] bytes, int at, int to) {
    boolean negative = at < to && bytes[at] == '-';
    if (negative) {
      at++;
    }
    int first = at;
    int point = -1;
    long digits = 0;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        if (digits >= Long.MAX_VALUE / 10) {
          return Double.NaN;
        }
        digits = digits * 10 + digit;
      } else if (bytes[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    if (at - first == (point < 0 ? 0 : 1)) {
      return Double.NaN;
    }
    int exponent = point < 0 ? 0 : point + 1 - at;
    if (at < to) {
      if ((bytes[at] | 0x20) != 'e'
          || to - at < 2
          || to - at > 5
          || NumberText.isBlank(bytes[at + 1])) {
        return Double.NaN;
      }
      long written = NumberText.parseLong(bytes, at + 1, to);
      if (written == NumberText.INVALID) {
        return Double.NaN;
      }
      exponent += (int) written;
    }
    double value = of(digits, exponent);
    return negative ? -value : value;
  }

  /** {@code digits}, which is not negative, times a power of ten; NaN if the rounding is unsure. */
  static double of(long digits, int exponent) {
    if (digits < 1L << 53 && exponent >= -22 && exponent <= 22) {
      return exponent < 0 ? digits / EXACT_POWERS[-exponent] : digits * EXACT_POWERS[exponent];
    }
    if (digits == 0) {
      return 0;
    }
    if (Math.abs(exponent) > Powers.REACH) {
      return Double.NaN;
    }
    // Eisel and Lemire: multiply by the leading 64 bits of the power, and give up when the bits
    // left out could change the rounding.
    int zeros = Long.numberOfLeadingZeros(digits);
    long normal = digits << zeros;
    long power = Powers.LEADING_BITS[exponent + Powers.REACH];
    long high = Int128.unsignedMultiplyHigh(normal, power);
    long low = normal * power;
    int top = (int) (high >>> 63);
    long mantissa = high >>> (top + 9);
    if ((high & 0x1FF) == 0x1FF || (low == 0 && (high & 0x1FF) == 0 && (mantissa & 3) == 1)) {
      return Double.NaN;
    }
    long biased = (217_706L * exponent >> 16) + 63 + 1023 - zeros + top;
    // The hidden bit adds one to the exponent, and a carry out of the rounding adds another.
    return Double.longBitsToDouble(((biased - 1) << 52) + ((mantissa + 1) >>> 1));
  }

  /** Made on first use. */
  private static final class Powers {
    static final int REACH = 80;
    static final long[] LEADING_BITS = new long[2 * REACH + 1];

    static {
      BigInteger power = BigInteger.ONE;
      for (int i = 0; i <= REACH; i++) {
        BigInteger inverse = BigInteger.ONE.shiftLeft(400).divide(power);
        LEADING_BITS[REACH + i] = power.shiftRight(power.bitLength() - 64).longValue();
        LEADING_BITS[REACH - i] = inverse.shiftRight(inverse.bitLength() - 64).longValue();
        power = power.multiply(BigInteger.TEN);
      }
    }

    private Powers() {}
  }
}
