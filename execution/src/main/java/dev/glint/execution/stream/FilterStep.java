package dev.glint.execution.stream;

import dev.glint.execution.expression.Condition;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.TransparentExpression;
import java.util.List;

/**
 * A step of a {@link ComputeOperator} that drops the rows which fail a condition. Its column is not
 * to be read.
 */
public record FilterStep(Expression condition) implements Condition, TransparentExpression {
  @Override
  public List<Expression> children() {
    return List.of(condition);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new FilterStep(children.get(0));
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public String toString() {
    return "where " + condition;
  }
}
