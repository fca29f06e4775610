package dev.glint.jdbc;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;

/**
 * Between wall clocks and the milliseconds of {@code java.sql}'s classes, in the zone of a caller's
 * calendar, which is never changed. Old dates keep their fields, though the calendars differ.
 */
final class Calendars {
  private Calendars() {}

  static long millis(LocalDateTime time, Calendar place) {
    Calendar calendar = new GregorianCalendar(place.getTimeZone());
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
  static LocalDateTime wallClock(long millis, Calendar place) {
    Calendar calendar = new GregorianCalendar(place.getTimeZone());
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
