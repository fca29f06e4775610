package dev.glint.execution.type;

import dev.glint.error.CollationErrors;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.types.StringLiteral;
import dev.glint.types.Zone;

/** Strings made from strings of different collations. They can be shown, but not compared. */
final class IndeterminateOperators implements TypeOperators {
  @Override
  public VectorOrder order() {
    return (a, i, b, j) -> {
      throw CollationErrors.indeterminateOrder();
    };
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    throw CollationErrors.indeterminateOrder();
  }

  @Override
  public long hash(FlatVector values, int row) {
    throw CollationErrors.indeterminateOrder();
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return value.toString();
  }

  @Override
  public String literal(Object value, Zone zone) {
    return StringLiteral.of((String) value);
  }
}
