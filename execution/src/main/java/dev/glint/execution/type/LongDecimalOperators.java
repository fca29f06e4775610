package dev.glint.execution.type;

import dev.glint.types.Zone;
import java.math.BigDecimal;

/** DECIMAL of more than 18 digits. */
final class LongDecimalOperators extends Int128Operators {
  @Override
  public int compareBoxed(Object left, Object right) {
    return ((BigDecimal) left).compareTo((BigDecimal) right);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return text((BigDecimal) value, style);
  }

  static String text(BigDecimal value, TextStyle style) {
    return style == TextStyle.LEGACY_CAST ? value.toString() : value.toPlainString();
  }

  @Override
  public String literal(Object value, Zone zone) {
    return text(value, TextStyle.SHOW, zone) + "BD";
  }

  @Override
  public boolean comparesAsStored() {
    return true;
  }
}
