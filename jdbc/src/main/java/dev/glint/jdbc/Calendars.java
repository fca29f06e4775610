package dev.glint.jdbc;

import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Between wall clocks and the milliseconds of {@code java.sql}'s classes, in the zone of a caller's
 * calendar or else the JVM's. Old dates keep their fields, though the calendars differ.
 */
final class Calendars {
  private Calendars() {}

  static TimeZone zone(@Nullable Calendar calendar) {
    return calendar == null ? TimeZone.getDefault() : (TimeZone) calendar.getTimeZone().clone();
  }

  static Parameter.Moment moment(LocalDateTime time, TimeZone zone) {
    Timestamp instant = new Timestamp(millis(time, zone));
    instant.setNanos(time.get(ChronoField.NANO_OF_SECOND));
    return new Parameter.Moment(instant, time);
  }

  static long millis(LocalDateTime time, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone);
    calendar.clear();
    calendar.set(
        time.getYear(),
        time.getMonthValue() - 1,
        time.getDayOfMonth(),
        time.getHour(),
        time.getMinute(),
        time.getSecond());
    return calendar.getTimeInMillis() + time.getNano() / 1_000_000;
  }

  /** To the second. */
  static LocalDateTime wallClock(long millis, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone);
    calendar.setTimeInMillis(millis);
    int year = calendar.get(Calendar.YEAR);
    return LocalDate.of(
            calendar.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
            calendar.get(Calendar.MONTH) + 1,
            1)
        .plusDays(calendar.get(Calendar.DAY_OF_MONTH) - 1L)
        .atTime(
            calendar.get(Calendar.HOUR_OF_DAY),
            calendar.get(Calendar.MINUTE),
            calendar.get(Calendar.SECOND));
  }
}
