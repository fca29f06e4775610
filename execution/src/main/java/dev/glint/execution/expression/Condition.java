package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;

/** An expression of type boolean. */
public interface Condition extends Expression {
  @Override
  default DataType type() {
    return DataTypes.BooleanType;
  }

  @Override
  default boolean nullable() {
    return Expression.anyNullable(children());
  }
}
