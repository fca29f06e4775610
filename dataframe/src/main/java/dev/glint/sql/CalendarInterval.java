package dev.glint.sql;

import dev.glint.types.IntervalText;
import java.io.Serializable;

/**
 * A value of the type {@code interval}: a span whose months, days and microseconds do not convert
 * into one another.
 */
public record CalendarInterval(int months, int days, long microseconds) implements Serializable {
  dev.glint.types.IntervalValue boxed() {
    return new dev.glint.types.IntervalValue(months, days, microseconds);
  }

  /** Such as {@code 1 years 2 days 3 hours}. */
  @Override
  public String toString() {
    return IntervalText.formatCalendar(boxed());
  }
}
