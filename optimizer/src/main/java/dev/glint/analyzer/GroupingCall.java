package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;

/** {@code grouping(key)} or {@code grouping_id(keys)}, until {@link GroupingSets} computes it. */
record GroupingCall(boolean wholeId, List<Expression> children) implements Expression {
  @Override
  public DataType type() {
    return wholeId ? DataTypes.LongType : DataTypes.ByteType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public Expression withChildren(List<Expression> others) {
    return new GroupingCall(wholeId, others);
  }
}
