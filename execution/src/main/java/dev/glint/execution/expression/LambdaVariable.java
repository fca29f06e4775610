package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;

/** A parameter of a {@link Lambda}; {@code id} tells it from those of enclosing lambdas. */
public record LambdaVariable(int id, String name, DataType type, boolean nullable) implements Leaf {
  @Override
  public String toString() {
    return name;
  }
}
