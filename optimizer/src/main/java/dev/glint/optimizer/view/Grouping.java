package dev.glint.optimizer.view;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import java.util.List;

/**
 * An aggregation of a {@link SelectJoin}, over whose relations its expressions are written.
 *
 * @param sets the values of the keys in each grouping set; a plain GROUP BY has one set
 */
record Grouping(SelectJoin input, List<List<Expression>> sets, List<AggregateCall> calls) {
  /** The keys of the first set. All sets have as many. */
  List<Expression> keys() {
    return sets.get(0);
  }
}
