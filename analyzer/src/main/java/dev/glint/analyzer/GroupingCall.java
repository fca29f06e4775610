package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.TransparentExpression;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Semantics;
import java.util.List;

/** {@code grouping(key)} or {@code grouping_id(keys)}, until {@link GroupingSets} computes it. */
record GroupingCall(boolean wholeId, DataType type, List<Expression> children)
    implements TransparentExpression {
  static GroupingCall of(boolean wholeId, List<Expression> keys, Semantics semantics) {
    return new GroupingCall(wholeId, wholeId ? idType(semantics) : DataTypes.ByteType, keys);
  }

  static DataType idType(Semantics semantics) {
    return semantics.flag("spark.sql.legacy.integerGroupingId", false)
        ? DataTypes.IntegerType
        : DataTypes.LongType;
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
    return new GroupingCall(wholeId, type, others);
  }
}
