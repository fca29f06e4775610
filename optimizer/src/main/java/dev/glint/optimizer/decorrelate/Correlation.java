package dev.glint.optimizer.decorrelate;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.sql.types.DataType;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;

/**
 * The outer references that one dependent join supplies. Those of queries further out are constants
 * to it, and wait for their own turn.
 */
final class Correlation {
  private final Map<Attribute, Integer> positions;
  private final Map<Rel, Boolean> reached = new HashMap<>();

  /** The {@code positions} are those of the left side's columns. */
  Correlation(Map<Attribute, Integer> positions) {
    this.positions = positions;
  }

  boolean isIn(Expression expression) {
    return expression.exists(node -> position(node) >= 0);
  }

  boolean isIn(List<? extends Expression> expressions) {
    for (Expression expression : expressions) {
      if (isIn(expression)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the node or any below it reads the left side. */
  boolean reaches(Rel rel) {
    Boolean known = reached.get(rel);
    if (known == null) {
      known = isIn(rel.expressions());
      for (Rel input : rel.inputs()) {
        known |= reaches(input);
      }
      reached.put(rel, known);
    }
    return known;
  }

  /** The left columns that a plan reads. */
  BitSet columnsReadBy(Rel rel) {
    BitSet columns = new BitSet();
    for (Expression expression : rel.expressions()) {
      expression.forEach(
          node -> {
            if (position(node) >= 0) {
              columns.set(position(node));
            }
          });
    }
    for (Rel input : rel.inputs()) {
      columns.or(columnsReadBy(input));
    }
    return columns;
  }

  /**
   * The expression with each reference to a left column replaced by the column at another place.
   */
  Expression bind(Expression expression, IntUnaryOperator place) {
    return replace(expression, (position, type) -> new ColumnRef(place.applyAsInt(position), type));
  }

  /**
   * The expression with a value in place of each reference, made from the column's position and
   * type.
   */
  Expression replace(Expression expression, BiFunction<Integer, DataType, Expression> value) {
    return expression.transformUp(
        node -> position(node) < 0 ? node : value.apply(position(node), node.type()));
  }

  /** An expression of the right side, over the left columns and then the right ones. */
  Expression overJoin(Expression expression, int leftWidth) {
    return bind(ColumnReferences.shift(expression, leftWidth), position -> position);
  }

  private int position(Expression node) {
    return node instanceof OuterReference reference
        ? positions.getOrDefault(reference.column(), -1)
        : -1;
  }
}
