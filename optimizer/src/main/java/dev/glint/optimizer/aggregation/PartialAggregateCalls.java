package dev.glint.optimizer.aggregation;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.PartialAggregate;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.scalar.AggregateIdentities;
import java.util.List;
import java.util.Set;

/** Aggregate calls in two halves: states over parts of a group, and the merging of those. */
final class PartialAggregateCalls {
  /** Built-in aggregates to which a NULL argument is the same as no row. */
  private static final Set<String> SKIPPING_NULLS = Set.of("count", "sum", "avg", "min", "max");

  private PartialAggregateCalls() {}

  static boolean canSplit(AggregateRel aggregate) {
    for (AggregateCall call : aggregate.calls()) {
      if (call.distinct() || call.function().orderSensitive() || call.function().keepsValues()) {
        return false;
      }
    }
    return Expression.allDeterministic(aggregate.expressions());
  }

  static AggregateCall state(AggregateCall call) {
    return new AggregateCall(
        new PartialAggregate(call.function(), true), call.arguments(), false, call.filter());
  }

  static AggregateCall merge(AggregateCall call, Expression state, Expression filter) {
    return new AggregateCall(
        new PartialAggregate(call.function(), false), List.of(state), false, filter);
  }

  static boolean skipsNulls(AggregateFunction function) {
    if (function instanceof PartialAggregate half) {
      return half.firstHalf() && skipsNulls(half.whole());
    }
    return SKIPPING_NULLS.contains(function.name())
        && AggregateIdentities.is(function, function.name());
  }

  /**
   * {@code sum(CASE WHEN c THEN x END)} as {@code sum(x) FILTER (WHERE c)}; any other call as it
   * is.
   */
  static AggregateCall withChoiceAsFilter(AggregateCall call) {
    if (call.arguments().size() == 1
        && call.arguments().get(0) instanceof Case choice
        && choice.conditions().size() == 1
        && choice.otherwise() instanceof Literal otherwise
        && otherwise.value() == null
        && skipsNulls(call.function())) {
      return new AggregateCall(
          call.function(),
          choice.results(),
          call.distinct(),
          And.of(List.of(call.filter(), choice.conditions().get(0))));
    }
    return call;
  }
}
