package dev.glint.execution.expression;

import java.util.List;

/**
 * A value that is only read, such as a column, a constant or a variable. Reading it twice is free.
 */
public interface Leaf extends TransparentExpression {
  @Override
  default List<Expression> children() {
    return List.of();
  }

  @Override
  default Expression withChildren(List<Expression> children) {
    return this;
  }
}
