package dev.glint.jdbc;

import dev.glint.types.HybridCalendar;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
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
    return HybridCalendar.millis(time, zone) + time.get(ChronoField.MILLI_OF_SECOND);
  }
}
