package dev.glint.execution.type;

import dev.glint.execution.vector.Layout;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;

/** Times of day, of any precision. */
final class TimeOperators extends IntegerOperators {
  TimeOperators() {
    super(Layout.INT64);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return TimesOfDay.format((Long) value);
  }

  @Override
  public String literal(Object value, Zone zone) {
    return "TIME '" + text(value, TextStyle.SHOW, zone) + "'";
  }
}
