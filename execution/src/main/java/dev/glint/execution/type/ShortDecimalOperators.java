package dev.glint.execution.type;

import dev.glint.execution.vector.Layout;
import dev.glint.types.Zone;
import java.math.BigDecimal;

/** DECIMAL of up to 18 digits. */
final class ShortDecimalOperators extends IntegerOperators {
  ShortDecimalOperators() {
    super(Layout.INT64);
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    return ((BigDecimal) left).compareTo((BigDecimal) right);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return LongDecimalOperators.text((BigDecimal) value, style);
  }

  @Override
  public String literal(Object value, Zone zone) {
    return text(value, TextStyle.SHOW, zone) + "BD";
  }
}
