package dev.glint.execution.type;

import dev.glint.types.IntervalText;
import dev.glint.types.IntervalValue;
import dev.glint.types.Zone;

/** Calendar intervals, which are equal if their months, days and microseconds all are. */
final class CalendarIntervalOperators extends Int128Operators {
  /** By microseconds, days and months, as the bits of a vector order them. */
  @Override
  public int compareBoxed(Object left, Object right) {
    IntervalValue a = (IntervalValue) left;
    IntervalValue b = (IntervalValue) right;
    int order = Long.compare(a.microseconds(), b.microseconds());
    if (order == 0) {
      order = Integer.compareUnsigned(a.days(), b.days());
    }
    return order != 0 ? order : Integer.compareUnsigned(a.months(), b.months());
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return IntervalText.formatCalendar((IntervalValue) value);
  }

  @Override
  public String literal(Object value, Zone zone) {
    return "INTERVAL '" + text(value, TextStyle.SHOW, zone) + "'";
  }
}
