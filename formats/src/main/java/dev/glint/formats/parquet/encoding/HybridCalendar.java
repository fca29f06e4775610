package dev.glint.formats.parquet.encoding;

import dev.glint.types.Micros;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;

/**
 * The calendar of Spark 2 and Hive: Julian before 1582, and without local mean time. A value is
 * moved to or from it so that it shows the same date and time of day in both.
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
    return shown(stored * MILLIS_PER_DAY, ZoneOffset.UTC).toLocalDate().toEpochDay();
  }

  public static long instantFrom(long stored, ZoneId zone) {
    long seconds = shown(Math.floorDiv(stored, 1000), zone).atZone(zone).toEpochSecond();
    return seconds * Micros.SECOND + Math.floorMod(stored, Micros.SECOND);
  }

  public static long dayTo(long day) {
    return millis(LocalDate.ofEpochDay(day), LocalTime.MIDNIGHT, ZoneOffset.UTC) / MILLIS_PER_DAY;
  }

  public static long instantTo(long micros, ZoneId zone) {
    Instant second = Instant.ofEpochSecond(Math.floorDiv(micros, Micros.SECOND));
    LocalDateTime shown = LocalDateTime.ofInstant(second, zone);
    return Math.multiplyExact(millis(shown.toLocalDate(), shown.toLocalTime(), zone), 1000)
        + Math.floorMod(micros, Micros.SECOND);
  }

  /** A leap day that only the Julian calendar has becomes the first of March. */
  private static LocalDateTime shown(long millis, ZoneId zone) {
    Calendar hybrid = calendar(zone);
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
  private static long millis(LocalDate wanted, LocalTime time, ZoneId zone) {
    long daysBefore = FIRST_COMMON_DAY - wanted.toEpochDay();
    LocalDate date =
        daysBefore > 0 && daysBefore <= SKIPPED_DAYS ? wanted.plusDays(daysBefore) : wanted;
    int year = date.getYear();
    Calendar hybrid = calendar(zone);
    hybrid.clear();
    hybrid.set(Calendar.ERA, year < 1 ? GregorianCalendar.BC : GregorianCalendar.AD);
    hybrid.set(
        year < 1 ? 1 - year : year,
        date.getMonthValue() - 1,
        date.getDayOfMonth(),
        time.getHour(),
        time.getMinute(),
        time.getSecond());
    return hybrid.getTimeInMillis();
  }

  private static Calendar calendar(ZoneId zone) {
    return new GregorianCalendar(TimeZone.getTimeZone(zone), Locale.ROOT);
  }
}
