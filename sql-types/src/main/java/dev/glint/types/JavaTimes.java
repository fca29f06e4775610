package dev.glint.types;

import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.TimeZone;

/**
 * Days and microseconds as Java's date and time classes. The {@code java.sql} ones use the Julian
 * calendar for old dates, and the JVM's zone: they are converted so that they print the same
 * fields.
 */
public final class JavaTimes {
  /** From 1910 on, {@code java.util} and {@code java.time} agree on calendars and zones. */
  private static final long MODERN_MILLIS = -1_893_456_000_000L;

  private JavaTimes() {}

  public static Date sqlDate(int days) {
    return Date.valueOf(HybridCalendar.outsideReform(LocalDate.ofEpochDay(days)));
  }

  public static int days(LocalDate date) {
    return Math.toIntExact(date.toEpochDay());
  }

  public static int days(Date date) {
    return days(
        date.getTime() >= MODERN_MILLIS
            ? date.toLocalDate()
            : fields(date.getTime()).toLocalDate());
  }

  public static Instant instant(long micros) {
    return Instant.ofEpochSecond(
        Math.floorDiv(micros, Micros.SECOND), Math.floorMod(micros, Micros.SECOND) * 1000);
  }

  public static Timestamp sqlTimestamp(long micros) {
    Instant instant = instant(micros);
    if (micros >= MODERN_MILLIS * 1000) {
      return Timestamp.from(instant);
    }
    LocalDateTime time = LocalDateTime.ofInstant(instant, ZoneId.systemDefault());
    return Timestamp.valueOf(
        HybridCalendar.outsideReform(time.toLocalDate()).atTime(time.toLocalTime()));
  }

  public static LocalDateTime localDateTime(long micros) {
    return LocalDateTime.ofInstant(instant(micros), ZoneOffset.UTC);
  }

  public static Duration duration(long micros) {
    return Duration.of(micros, ChronoUnit.MICROS);
  }

  public static long micros(Instant instant) {
    return Micros.of(instant.getEpochSecond(), instant.getNano() / 1000);
  }

  public static long micros(Duration duration) {
    return Micros.of(duration.getSeconds(), duration.getNano() / 1000);
  }

  public static long micros(Timestamp time) {
    return micros(
        time.getTime() >= MODERN_MILLIS
            ? time.toInstant()
            : fields(time.getTime())
                .withNano(time.getNanos())
                .atZone(ZoneId.systemDefault())
                .toInstant());
  }

  private static LocalDateTime fields(long millis) {
    return HybridCalendar.wallClock(millis, TimeZone.getDefault());
  }
}
