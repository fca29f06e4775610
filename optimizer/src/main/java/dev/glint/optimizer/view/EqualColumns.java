package dev.glint.optimizer.view;

import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns that some conditions make equal, so that any of them can stand for the others. */
final class EqualColumns {
  private final Map<RelationColumn, RelationColumn> parents = new HashMap<>();

  EqualColumns(List<Expression> conditions) {
    for (Expression condition : conditions) {
      if (condition instanceof Compare compare
          && compare.operator() == Compare.Operator.EQUAL
          && compare.left() instanceof RelationColumn left
          && compare.right() instanceof RelationColumn right
          && left.type().equals(right.type())
          && equalMeansIdentical(left.type())
          && !root(left).equals(root(right))) {
        parents.put(root(right), root(left));
      }
    }
  }

  /** Whether no function can tell two equal values apart, as one can 0.0 and -0.0. */
  static boolean equalMeansIdentical(DataType type) {
    return type instanceof DecimalType
        || Kind.of(type).isIntegral()
        || List.of(
                DataTypes.StringType,
                DataTypes.BinaryType,
                DataTypes.BooleanType,
                DataTypes.DateType,
                DataTypes.TimestampType,
                DataTypes.TimestampNTZType)
            .contains(type);
  }

  /** The expression with one column in the place of all that equal it. */
  Expression unify(Expression expression) {
    return expression.transformUp(
        part -> part instanceof RelationColumn column ? root(column) : part);
  }

  private RelationColumn root(RelationColumn column) {
    RelationColumn parent = parents.get(column);
    return parent == null ? column : root(parent);
  }
}
