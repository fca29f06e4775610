package dev.glint.optimizer.scalar;

import dev.glint.execution.expression.Condition;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.TransparentExpression;
import java.util.List;

/**
 * In the condition of a mark join, one column's comparison of an IN. Unlike in the other terms, a
 * NULL here does not rule the pair out: it makes the mark unknown.
 *
 * @param value over the left input
 * @param member over the right input
 */
public record Membership(Expression value, Expression member)
    implements Condition, TransparentExpression {
  @Override
  public List<Expression> children() {
    return List.of(value, member);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Membership(children.get(0), children.get(1));
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public String toString() {
    return "(" + value + " IN " + member + ")";
  }
}
