package dev.glint.logical;

import dev.glint.execution.expression.Leaf;
import dev.glint.sql.types.DataType;

/**
 * A column of an enclosing query, seen from a {@link Subquery} or from the right side of a lateral
 * join. It belongs to the nearest enclosing node whose input has the column.
 */
public record OuterReference(Attribute column) implements Leaf {
  @Override
  public DataType type() {
    return column.type();
  }

  @Override
  public boolean nullable() {
    return column.nullable();
  }

  @Override
  public String toString() {
    return "outer(" + column + ")";
  }
}
