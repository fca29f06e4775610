package dev.glint.execution.type;

import dev.glint.execution.vector.Layout;
import dev.glint.types.Zone;

/** BOOLEAN, with false first. It also serves VOID, which has no value but NULL. */
final class BooleanOperators extends IntegerOperators {
  BooleanOperators() {
    super(Layout.INT8);
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    return Boolean.compare((Boolean) left, (Boolean) right);
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return value.toString();
  }
}
