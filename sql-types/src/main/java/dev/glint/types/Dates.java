package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import java.time.LocalDate;

/** The proleptic Gregorian calendar, on dates held as days since 1970-01-01. */
public final class Dates {
  /** Where the year and the month lie in {@link #civil}. */
  public static final int YEAR_SHIFT = 9;

  public static final int MONTH_SHIFT = 5;

  private static final int DAYS_PER_ERA = 146_097;

  /** Whole 400-year eras, added so that every day of an {@code int} counts from zero. */
  private static final long ERAS = 14_700;

  private static final long SHIFT = 719_468 + ERAS * DAYS_PER_ERA;

  private Dates() {}

  /** The days of a year, month and day that {@link #isValid} accepts. */
  public static long of(int year, int month, int day) {
    long marchYear = year + ERAS * 400 - (month <= 2 ? 1 : 0);
    int marchMonth = month <= 2 ? month + 9 : month - 3;
    long centuries = Math.floorDiv(marchYear, 100);
    return marchYear * 365
        + (marchYear >> 2)
        - centuries
        + (centuries >> 2)
        + (153 * marchMonth + 2) / 5
        + day
        - 1
        - SHIFT;
  }

  public static boolean isValid(int year, int month, int day) {
    return month >= 1
        && month <= 12
        && day >= 1
        && (day <= 28 || day <= lengthOfMonth(year, month));
  }

  public static int lengthOfMonth(int year, int month) {
    if (month == 2) {
      return (year & 3) == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    }
    return 30 + ((month + (month >> 3)) & 1);
  }

  /**
   * Year, month and day as {@code year << 9 | month << 5 | day}, by Neri and Schneider's
   * multiplications.
   */
  public static long civil(long days) {
    long quarterDays = 4 * (days + SHIFT) + 3;
    long century = quarterDays / DAYS_PER_ERA;
    long scaled = 2_939_745L * ((quarterDays - century * DAYS_PER_ERA) | 3);
    int marchDay = (int) ((scaled & 0xFFFF_FFFFL) / 11_758_980);
    int monthAndDay = 2141 * marchDay + 197_913;
    int january = (305 - marchDay) >>> 31;
    long year = 100 * century + (scaled >>> 32) - ERAS * 400 + january;
    return year << 9
        | ((monthAndDay >>> 16) - 12 * january) << 5
        | ((monthAndDay & 0xFFFF) / 2141 + 1);
  }

  public static int year(int days) {
    return (int) (civil(days) >> 9);
  }

  public static int month(int days) {
    return (int) (civil(days) >> 5) & 15;
  }

  public static int dayOfMonth(int days) {
    return (int) civil(days) & 31;
  }

  public static int quarter(int days) {
    return (month(days) + 2) / 3;
  }

  public static int dayOfYear(int days) {
    return (int) (days - of(year(days), 1, 1)) + 1;
  }

  /** From 0 for Monday to 6 for Sunday. */
  public static int weekday(int days) {
    return Math.floorMod(days + 3L, 7);
  }

  /** From 1 for Sunday to 7 for Saturday. */
  public static int dayOfWeek(int days) {
    return Math.floorMod(days + 4L, 7) + 1;
  }

  /** The ISO 8601 week. */
  public static int weekOfYear(int days) {
    return (int) ((thursday(days) - of(yearOfWeek(days), 1, 1)) / 7) + 1;
  }

  /** The year to which the ISO 8601 week belongs: that of its Thursday. */
  public static int yearOfWeek(int days) {
    return (int) (civil(thursday(days)) >> YEAR_SHIFT);
  }

  private static long thursday(int days) {
    return days + 3L - weekday(days);
  }

  public static int lastDayOfMonth(int days) {
    long civil = civil(days);
    return days - ((int) civil & 31) + lengthOfMonth((int) (civil >> 9), (int) (civil >> 5) & 15);
  }

  /** The same day some months later, or the last day of that month if it is shorter. */
  public static int addMonths(int days, long months) {
    long civil = civil(days);
    long total = (civil >> 9) * 12 + (civil >> 5 & 15) - 1 + months;
    long year = Math.floorDiv(total, 12);
    int month = Math.floorMod(total, 12) + 1;
    long result =
        of((int) year, month, Math.min((int) civil & 31, lengthOfMonth((int) year, month)));
    if (year != (int) year || result != (int) result) {
      throw DateTimeErrors.overflow("add " + months + " months to " + LocalDate.ofEpochDay(days));
    }
    return (int) result;
  }

  public static int addDays(long days, long more) {
    long sum = days + more;
    if (sum != (int) sum) {
      throw DateTimeErrors.overflow("add " + more + " days to " + LocalDate.ofEpochDay(days));
    }
    return (int) sum;
  }
}
