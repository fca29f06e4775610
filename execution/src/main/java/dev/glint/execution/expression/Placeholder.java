package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * A parameter, counted from 0, in a plan that serves many runs. Each run puts a {@link Literal}
 * that is not NULL in its place.
 */
public record Placeholder(int index, DataType type) implements Leaf {
  /** An expression with the values in place of its placeholders. */
  public static Expression fill(Expression expression, List<Literal> values) {
    return expression.transformUp(
        node -> node instanceof Placeholder slot ? values.get(slot.index) : node);
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public String toString() {
    return "?" + (index + 1);
  }
}
