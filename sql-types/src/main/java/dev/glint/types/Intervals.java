package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Arithmetic on intervals, in which overflow is always an error. */
public final class Intervals {
  private Intervals() {}

  public static long plus(long a, long b) {
    long sum = a + b;
    return checked(sum, ((a ^ sum) & (b ^ sum)) >= 0);
  }

  public static long minus(long a, long b) {
    long difference = a - b;
    return checked(difference, ((a ^ b) & (a ^ difference)) >= 0);
  }

  public static long times(long a, long b) {
    return checked(a * b, Math.multiplyHigh(a, b) == (a * b) >> 63);
  }

  /** A count of months or days. */
  public static int narrow(long count) {
    return (int) checked(count, count == (int) count);
  }

  /** The product or quotient of a length and a number, with halves rounded away from zero. */
  public static long scale(long length, Number factor, boolean divides) {
    if (divides && factor.doubleValue() == 0) {
      throw DateTimeErrors.intervalDividedByZero();
    }
    if (factor instanceof Double || factor instanceof Float) {
      double exact =
          divides ? (double) length / factor.doubleValue() : (double) length * factor.doubleValue();
      double rounded =
          Math.abs(exact % 1) == 0.5 ? exact + Math.copySign(0.5, exact) : Math.rint(exact);
      return checked((long) rounded, rounded >= -0x1p63 && rounded < 0x1p63);
    }
    BigDecimal by =
        factor instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(factor.longValue());
    BigDecimal whole = BigDecimal.valueOf(length);
    BigDecimal result =
        divides
            ? whole.divide(by, 0, RoundingMode.HALF_UP)
            : whole.multiply(by).setScale(0, RoundingMode.HALF_UP);
    return checked(result.longValue(), result.unscaledValue().bitLength() < 64);
  }

  public static IntervalValue add(IntervalValue a, IntervalValue b) {
    return new IntervalValue(
        narrow((long) a.months() + b.months()),
        narrow((long) a.days() + b.days()),
        plus(a.microseconds(), b.microseconds()));
  }

  public static IntervalValue subtract(IntervalValue a, IntervalValue b) {
    return new IntervalValue(
        narrow((long) a.months() - b.months()),
        narrow((long) a.days() - b.days()),
        minus(a.microseconds(), b.microseconds()));
  }

  public static IntervalValue multiply(IntervalValue span, double factor) {
    return fromFractions(
        span.months() * factor, span.days() * factor, (double) span.microseconds() * factor);
  }

  public static IntervalValue divide(IntervalValue span, double divisor) {
    if (divisor == 0) {
      throw DateTimeErrors.intervalDividedByZero();
    }
    return fromFractions(
        span.months() / divisor, span.days() / divisor, (double) span.microseconds() / divisor);
  }

  /** A fraction of a month is dropped, and one of a day becomes microseconds. */
  private static IntervalValue fromFractions(double months, double days, double micros) {
    return new IntervalValue(
        narrow((long) months), narrow((long) days), Math.round(micros + Micros.DAY * (days % 1)));
  }

  private static long checked(long value, boolean fits) {
    if (!fits) {
      throw DateTimeErrors.intervalOverflow();
    }
    return value;
  }
}
