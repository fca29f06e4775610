package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;
import java.util.List;

/** The function argument of a higher-order function. Its type is that of its body. */
public record Lambda(List<LambdaVariable> parameters, Expression body)
    implements TransparentExpression {
  @Override
  public DataType type() {
    return body.type();
  }

  @Override
  public boolean nullable() {
    return body.nullable();
  }

  @Override
  public List<Expression> children() {
    return List.of(body);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Lambda(parameters, children.get(0));
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public String toString() {
    return "(" + Expression.join(parameters, ", ") + ") -> " + body;
  }
}
