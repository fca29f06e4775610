package dev.glint.execution.expression;

import java.util.List;

/** An expression without children. */
public interface Leaf extends Expression {
  @Override
  default List<Expression> children() {
    return List.of();
  }

  @Override
  default Expression withChildren(List<Expression> children) {
    return this;
  }
}
