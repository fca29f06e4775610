package dev.glint.execution.expression;

import java.util.List;

/**
 * A node that adds no effect of its own: it cannot fail, draws no random number and runs no user's
 * code, so it has only the effects of its children.
 */
public interface TransparentExpression extends Expression {
  @Override
  default boolean deterministic() {
    return Expression.allDeterministic(children());
  }

  @Override
  default boolean callsUserCode() {
    return Expression.anyCallsUserCode(children());
  }

  @Override
  default boolean canFail() {
    return Expression.anyCanFail(children());
  }

  /** A node without children, or one that reads other rows, says no. */
  @Override
  default boolean foldable() {
    List<Expression> children = children();
    return !children.isEmpty() && Expression.allFoldable(children);
  }
}
