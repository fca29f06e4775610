package dev.glint.optimizer.view;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.sql.types.DataType;
import java.util.function.IntUnaryOperator;

/** A column of one of the relations of a {@link SelectJoin}, by the positions of both. */
record RelationColumn(int relation, int column, DataType type) implements Leaf {
  @Override
  public boolean nullable() {
    return true;
  }

  /** The expression with its columns taken from relations at other positions. */
  static Expression move(Expression expression, IntUnaryOperator positions) {
    return expression.transformUp(
        part ->
            part instanceof RelationColumn old
                ? new RelationColumn(positions.applyAsInt(old.relation), old.column, old.type)
                : part);
  }
}
