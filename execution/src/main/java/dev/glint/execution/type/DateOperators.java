package dev.glint.execution.type;

import dev.glint.execution.vector.Layout;
import dev.glint.types.DateTimeText;
import dev.glint.types.Zone;

/** DATE. */
final class DateOperators extends IntegerOperators {
  DateOperators() {
    super(Layout.INT32);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return DateTimeText.formatDate((Integer) value);
  }

  @Override
  public String literal(Object value, Zone zone) {
    return "DATE '" + text(value, TextStyle.SHOW, zone) + "'";
  }
}
