package dev.glint.types;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;

/**
 * The calendar of {@code java.util}, and so of {@code java.sql}, Spark 2 and Hive: Julian before
 * 1582, and without local mean time. A value is moved to or from it so that it shows the same date
 * and time of day in both.
 */
public final class HybridCalendar {
  /** 1582-10-15, from when the two calendars agree on days. */
  public static final long FIRST_COMMON_DAY = -141_427;

  /** 1900-01-01 00:00 UTC, from when they agree on offsets too. */
  public static final long FIRST_COMMON_INSTANT = -2_208_988_800L * Micros.SECOND;

  private static final long SKIPPED_DAYS = 10;
  private static final long MILLIS_PER_DAY = 86_400_000;

  private HybridCalendar() {}

  public static long dayFrom(long stored) {
    return wallClock(stored * MILLIS_PER_DAY, TimeZone.getTimeZone(ZoneOffset.UTC))
        .toLocalDate()
        .toEpochDay();
  }

  public static long instantFrom(long stored, ZoneId zone) {
    long seconds =
        wallClock(Math.floorDiv(stored, 1000), TimeZone.getTimeZone(zone))
            .atZone(zone)
            .toEpochSecond();
    return seconds * Micros.SECOND + Math.floorMod(stored, Micros.SECOND);
  }

  public static long dayTo(long day) {
    return millis(
            outsideReform(LocalDate.ofEpochDay(day)).atStartOfDay(),
            TimeZone.getTimeZone(ZoneOffset.UTC))
        / MILLIS_PER_DAY;
  }

  public static long instantTo(long micros, ZoneId zone) {
    Instant second = Instant.ofEpochSecond(Math.floorDiv(micros, Micros.SECOND));
    LocalDateTime shown = LocalDateTime.ofInstant(second, zone);
    return Math.multiplyExact(
            millis(shown.with(outsideReform(shown.toLocalDate())), TimeZone.getTimeZone(zone)),
            1000)
        + Math.floorMod(micros, Micros.SECOND);
  }

  /**
   * The wall clock, to the second. A leap day that only the Julian calendar has becomes March 1.
   */
  public static LocalDateTime wallClock(long millis, TimeZone zone) {
    Calendar hybrid = new GregorianCalendar(zone, Locale.ROOT);
    hybrid.setTimeInMillis(millis);
    int year = hybrid.get(Calendar.YEAR);
    boolean beforeChrist = hybrid.get(Calendar.ERA) == GregorianCalendar.BC;
    return LocalDate.of(beforeChrist ? 1 - year : year, hybrid.get(Calendar.MONTH) + 1, 1)
        .plusDays(hybrid.get(Calendar.DAY_OF_MONTH) - 1L)
        .atTime(
            hybrid.get(Calendar.HOUR_OF_DAY),
            hybrid.get(Calendar.MINUTE),
            hybrid.get(Calendar.SECOND));
  }

  /** A day that the reform of 1582 skipped becomes the first day after it. */
  public static LocalDate outsideReform(LocalDate date) {
    long daysBefore = FIRST_COMMON_DAY - date.toEpochDay();
    return daysBefore > 0 && daysBefore <= SKIPPED_DAYS ? date.plusDays(daysBefore) : date;
  }

  /** The inverse of {@link #wallClock}, which drops the fraction of the second. */
  public static long millis(LocalDateTime time, TimeZone zone) {
    int year = time.getYear();
    Calendar hybrid = new GregorianCalendar(zone, Locale.ROOT);
    hybrid.clear();
    hybrid.set(Calendar.ERA, year < 1 ? GregorianCalendar.BC : GregorianCalendar.AD);
    hybrid.set(
        year < 1 ? 1 - year : year,
        time.getMonthValue() - 1,
        time.getDayOfMonth(),
        time.getHour(),
        time.getMinute(),
        time.getSecond());
    return hybrid.getTimeInMillis();
  }
}
