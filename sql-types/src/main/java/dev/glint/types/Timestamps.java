package dev.glint.types;

import dev.glint.error.DateTimeErrors;

/**
 * Arithmetic on instants. Months and days move the wall clock of a zone, and shorter units move the
 * instant. With {@link Zone#UTC}, the same methods serve TIMESTAMP_NTZ.
 */
public final class Timestamps {
  private Timestamps() {}

  public static long addMonths(long instant, long months, Zone zone) {
    int date = zone.toDate(instant);
    return addDays(instant, (long) Dates.addMonths(date, months) - date, zone);
  }

  public static long addDays(long instant, long days, Zone zone) {
    return days == 0
        ? instant
        : zone.toInstant(add(zone.toWallClock(instant), days, Micros.DAY), instant);
  }

  /** Adds a day-time interval, whose whole days are calendar days. */
  public static long addDayTime(long instant, long micros, Zone zone) {
    return add(addDays(instant, micros / Micros.DAY, zone), micros % Micros.DAY, 1);
  }

  public static long add(long instant, IntervalValue span, Zone zone) {
    return add(
        addDays(addMonths(instant, span.months(), zone), span.days(), zone),
        span.microseconds(),
        1);
  }

  /** Adds {@code count} units of {@code unit} microseconds each. */
  public static long add(long instant, long count, long unit) {
    try {
      return Math.addExact(instant, Math.multiplyExact(count, unit));
    } catch (ArithmeticException outOfRange) {
      throw DateTimeErrors.overflow(
          "move the timestamp " + DateTimeText.formatTimestamp(instant, Zone.UTC) + " so far");
    }
  }

  /** The whole months from one wall-clock time to another. */
  public static long wholeMonthsBetween(long start, long end) {
    int from = Micros.date(start);
    int to = Micros.date(end);
    int timeOrder = Long.compare(Micros.timeOfDay(end), Micros.timeOfDay(start));
    if (timeOrder == -Integer.signum(to - from)) {
      to += timeOrder;
    }
    return ((monthNumber(to) - monthNumber(from)) * 32
            + Dates.dayOfMonth(to)
            - Dates.dayOfMonth(from))
        / 32;
  }

  /**
   * The months from {@code start} to {@code end}: whole if both are the same day of their months,
   * or both the last, and otherwise with a fraction of a 31-day month.
   */
  public static double monthsBetween(long start, long end, Zone zone) {
    int from = zone.toDate(start);
    int to = zone.toDate(end);
    double months = (double) (monthNumber(to) - monthNumber(from));
    int days = Dates.dayOfMonth(to) - Dates.dayOfMonth(from);
    if (days == 0 || (from == Dates.lastDayOfMonth(from) && to == Dates.lastDayOfMonth(to))) {
      return months;
    }
    long seconds =
        days * 86_400L
            + (end - zone.startOfDay(to)) / Micros.SECOND
            - (start - zone.startOfDay(from)) / Micros.SECOND;
    return months + (double) seconds / (31 * 86_400.0);
  }

  private static long monthNumber(int days) {
    return Dates.year(days) * 12L + Dates.month(days);
  }
}
