package dev.glint.types;

import static dev.glint.types.Int128.borrow;
import static dev.glint.types.Int128.carry;
import static dev.glint.types.Int128.unsignedMultiplyHigh;

import java.math.RoundingMode;

/** A mutable unsigned 256-bit integer, through which {@link Int128} multiplies and divides. */
final class Magnitude {
  private static final long HALF_MASK = 0xFFFF_FFFFL;

  /** For each power of ten, shifted to fill its word: 2^128 - 1 over it, less 2^64. */
  private static final long[] RECIPROCALS = new long[Decimals.LONG_DIGITS + 1];

  static {
    for (int i = 0; i < RECIPROCALS.length; i++) {
      long normal = Decimals.powerOfTen(i) << Long.numberOfLeadingZeros(Decimals.powerOfTen(i));
      RECIPROCALS[i] = divideTwoWords(~normal, -1, normal);
    }
  }

  /** Least significant first. Those from {@link #size} on are zero. */
  private final long[] words = new long[4];

  private int size;

  /** What the last division left over. */
  private long remainderHigh;

  private long remainderLow;

  void set(long high, long low) {
    words[0] = low;
    words[1] = high;
    words[2] = 0;
    words[3] = 0;
    size = high == 0 ? 1 : 2;
  }

  long low() {
    return words[0];
  }

  long high() {
    return words[1];
  }

  long remainderLow() {
    return remainderLow;
  }

  long remainderHigh() {
    return remainderHigh;
  }

  boolean fits127Bits() {
    return (words[3] | words[2]) == 0 && words[1] >= 0;
  }

  /** Multiplies a value of at most two words by another. */
  void multiply(long high, long low) {
    long first = words[0];
    long second = words[1];
    multiply(low);
    if (high != 0) {
      add(1, first * high);
      add(2, unsignedMultiplyHigh(first, high));
      add(2, second * high);
      add(3, unsignedMultiplyHigh(second, high));
    }
  }

  /** Multiplies by a power of ten; false if that overflows. */
  boolean appendZeros(int digits) {
    for (int left = digits; left > 0; left -= Decimals.LONG_DIGITS) {
      if (!multiply(Decimals.powerOfTen(Math.min(left, Decimals.LONG_DIGITS)))) {
        return false;
      }
    }
    return true;
  }

  private boolean multiply(long factor) {
    long carried = 0;
    for (int i = 0; i < size; i++) {
      long product = words[i] * factor;
      long next = unsignedMultiplyHigh(words[i], factor) + carry(product, carried);
      words[i] = product + carried;
      carried = next;
    }
    boolean fits = carried == 0 || size < words.length;
    if (carried != 0 && fits) {
      words[size++] = carried;
    }
    return fits;
  }

  private void add(int index, long value) {
    long rest = value;
    for (int i = index; i < words.length && rest != 0; i++) {
      long next = carry(words[i], rest);
      words[i] += rest;
      rest = next;
      size = Math.max(size, i + 1);
    }
  }

  /** Divides by a power of ten, and rounds as a number of the given sign is rounded. */
  void dropDigits(int digits, RoundingMode rule, boolean negative) {
    boolean inexact = false;
    int left = digits;
    for (; left > Decimals.LONG_DIGITS; left -= Decimals.LONG_DIGITS) {
      inexact |= divideByPowerOfTen(Decimals.LONG_DIGITS) != 0;
    }
    if (left == 0) {
      return;
    }
    // The digits dropped before count as less than one more unit.
    long twice = 2 * divideByPowerOfTen(left) + (inexact ? 1 : 0);
    long power = Decimals.powerOfTen(left);
    long mostRoundedDown =
        switch (rule) {
          case HALF_UP -> power - 1;
          case HALF_EVEN -> power - (words[0] & 1);
          case CEILING -> negative ? Long.MAX_VALUE : 0;
          case FLOOR -> negative ? 0 : Long.MAX_VALUE;
          case DOWN -> Long.MAX_VALUE;
          default -> throw new IllegalArgumentException(rule.name());
        };
    roundUp((mostRoundedDown - twice) >>> 63);
  }

  /** Adds 0 or 1, without a branch on which: that would be mispredicted for every other value. */
  void roundUp(long bit) {
    long carried = carry(words[0], bit);
    words[0] += bit;
    add(1, carried);
  }

  /**
   * Divides by at most 10^18, with Möller and Granlund's multiplication by a reciprocal, and
   * returns the remainder.
   */
  long divideByPowerOfTen(int digits) {
    int shift = Long.numberOfLeadingZeros(Decimals.powerOfTen(digits));
    long divisor = Decimals.powerOfTen(digits) << shift;
    long reciprocal = RECIPROCALS[digits];
    long rest = 0;
    for (int i = size - 1; i >= 0; i--) {
      long upper = rest | words[i] >>> (64 - shift);
      long lower = words[i] << shift;
      long fraction = reciprocal * upper;
      long quotient = unsignedMultiplyHigh(reciprocal, upper) + upper + carry(fraction, lower) + 1;
      rest = lower - quotient * divisor;
      long tooMuch = -borrow(fraction + lower, rest);
      quotient += tooMuch;
      rest += divisor & tooMuch;
      if (Long.compareUnsigned(rest, divisor) >= 0) {
        quotient++;
        rest -= divisor;
      }
      words[i] = quotient;
    }
    size -= size > 1 && words[size - 1] == 0 ? 1 : 0;
    return rest >>> shift;
  }

  /** Divides by a value of at most 127 bits that is not zero, rounding down. */
  void divide(long high, long low) {
    remainderHigh = 0;
    remainderLow = 0;
    int shift = Long.numberOfLeadingZeros(high == 0 ? low : high);
    for (int i = size - 1; i >= 0; i--) {
      long word = words[i];
      if (high != 0) {
        words[i] = divideThreeWords(word, high, low, shift);
      } else {
        words[i] =
            remainderLow == 0 && (word | low) >= 0
                ? word / low
                : divideTwoWords(shifted(remainderLow, word, shift), word << shift, low << shift);
        remainderLow = word - words[i] * low;
      }
    }
  }

  /** The upper of two words, after both are shifted left. */
  private static long shifted(long upper, long lower, int shift) {
    return upper << shift | lower >>> 1 >>> (63 - shift);
  }

  /** One step of Knuth's long division, of the remainder so far and the next word. */
  private long divideThreeWords(long word, long high, long low, int shift) {
    long top = remainderHigh;
    long quotient = 0;
    if (top != 0 || Long.compareUnsigned(remainderLow, high) >= 0) {
      // This guess from the leading words is at most two too large.
      long leading = shifted(top, remainderLow, shift);
      long divisor = shifted(high, low, shift);
      quotient =
          leading == divisor
              ? -1
              : divideTwoWords(leading, shifted(remainderLow, word, shift), divisor);
    }
    long lowCarry = unsignedMultiplyHigh(quotient, low);
    long middle = quotient * high + lowCarry;
    long borrowed = borrow(word, quotient * low);
    top -=
        unsignedMultiplyHigh(quotient, high)
            + carry(quotient * high, lowCarry)
            + borrow(remainderLow, middle)
            + borrow(remainderLow - middle, borrowed);
    remainderHigh = remainderLow - middle - borrowed;
    remainderLow = word - quotient * low;
    for (; top < 0; quotient--) {
      long added = high + carry(remainderLow, low);
      top += carry(remainderHigh, added);
      remainderHigh += added;
      remainderLow += low;
    }
    return quotient;
  }

  /** The same on half words. The divisor has its top bit set, and is above the upper word. */
  private static long divideTwoWords(long upper, long lower, long divisor) {
    long first = quotientDigit(upper, lower >>> 32, divisor);
    long left = (upper << 32 | lower >>> 32) - first * divisor;
    return first << 32 | quotientDigit(left, lower & HALF_MASK, divisor);
  }

  private static long quotientDigit(long leading, long next, long divisor) {
    long upper = divisor >>> 32;
    long digit = ((leading >>> 1) / upper) << 1;
    long left = leading - digit * upper;
    long under = (upper - 1 - left) >> 63;
    digit -= under;
    left -= upper & under;
    while (left <= HALF_MASK
        && (digit > HALF_MASK
            || Long.compareUnsigned(digit * (divisor & HALF_MASK), left << 32 | next) > 0)) {
      digit--;
      left += upper;
    }
    return digit;
  }
}
