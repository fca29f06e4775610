package dev.glint.optimizer.decorrelate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import java.util.List;

/**
 * An aggregate without keys gives a row even for no input. Once it is grouped by the outer row and
 * joined back, such a group shows as NULLs, and a count must be made 0 again.
 */
final class EmptyGroups {
  private EmptyGroups() {}

  /**
   * The left columns, then the result of each call over the input rows that belong to the left row.
   *
   * @param condition over the left columns and then the keys; one group at most passes it
   */
  static Rel aggregateForEachRow(
      Rel left, Rel input, List<Expression> keys, List<AggregateCall> calls, Expression condition) {
    Rel groups = Rels.extend(AggregateRel.of(input, keys, calls), List.of(Literal.TRUE));
    Rel joined = Rels.join(JoinRel.Type.LEFT, left, groups, condition);
    Expression found = joined.column(joined.width() - 1);
    List<Expression> columns = left.columns();
    for (int i = 0; i < calls.size(); i++) {
      Expression value = joined.column(left.width() + keys.size() + i);
      Literal empty = overNoRows(calls.get(i).function());
      if (empty.value() == null) {
        columns.add(value);
      } else {
        columns.add(
            calls.get(i).nullable()
                ? Case.of(found, value, empty)
                : new Coalesce(List.of(value, empty)));
      }
    }
    return Rels.project(joined, columns);
  }

  private static Literal overNoRows(AggregateFunction function) {
    try (Arena arena = Arena.unlimited()) {
      Accumulator accumulator = function.newAccumulator(arena);
      accumulator.grow(1);
      FlatVector result = FlatVector.of(function.type(), arena);
      accumulator.writeResults(0, 1, result);
      return new Literal(result.get(0), function.type());
    }
  }
}
