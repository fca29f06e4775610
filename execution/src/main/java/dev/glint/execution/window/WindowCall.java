package dev.glint.execution.window;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import java.util.List;

/** A {@link WindowFunction} applied to arguments; planning moves it into a window. */
public record WindowCall(WindowFunction function, List<Expression> arguments)
    implements Expression {
  @Override
  public DataType type() {
    return function.type();
  }

  @Override
  public boolean nullable() {
    return function.nullable();
  }

  @Override
  public List<Expression> children() {
    return arguments;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new WindowCall(function, children);
  }

  @Override
  public boolean deterministic() {
    return Expression.allDeterministic(arguments);
  }

  @Override
  public boolean callsUserCode() {
    return Expression.anyCallsUserCode(arguments);
  }

  /** Assumes the worst, since a window function does not declare whether it can fail. */
  @Override
  public boolean canFail() {
    return true;
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public String toString() {
    return function.name() + "(" + Expression.join(arguments, ", ") + ")";
  }
}
