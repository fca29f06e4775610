package dev.glint.execution.plan;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Aggregation;
import dev.glint.execution.aggregate.FinalAggregation;
import dev.glint.execution.aggregate.PartialAggregation;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * One row for each distinct key: the keys, then the result of each call. Without keys there is one
 * row, also over no input.
 */
public record HashAggregate(Plan input, List<Expression> keys, List<AggregateCall> calls)
    implements UnaryPlan {
  @Override
  public List<DataType> types() {
    List<DataType> types = Expression.types(keys);
    types.addAll(Expression.types(calls));
    return types;
  }

  @Override
  public String describe() {
    return "HashAggregate " + calls + (keys.isEmpty() ? "" : " by " + keys);
  }

  @Override
  public boolean isOrderSensitive() {
    return calls.stream().anyMatch(call -> call.function().orderSensitive());
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    if (calls.stream().anyMatch(AggregateCall::distinct)) {
      return DistinctAggregates.inTwoSteps(this).toRdd(query, hints);
    }
    Aggregation aggregation = Aggregation.of(keys, calls);
    // Each task meets most groups, so fewer tasks send fewer states.
    RDD<Batch> rows =
        query.lineage(
            input,
            hints
                .through(keys)
                .withTasksPerCore(keys.isEmpty() ? ScanHints.NONE.tasksPerCore() : 2));
    if (rows.getNumPartitions() == 1) {
      return query.pipe(
          rows, (batches, context) -> FinalAggregation.ofInput(aggregation, batches, context));
    }
    int count = keys.isEmpty() ? 1 : query.hashPartitions();
    Exchange partials =
        new Exchange(
            query,
            query.step(
                rows,
                (batches, context) ->
                    PartialAggregation.open(
                        aggregation, SupplierIterator.stream(batches), count, context)),
            count);
    return query.step(
        partials.merged(),
        (batches, context) -> FinalAggregation.ofPartials(aggregation, batches, context)::next);
  }
}
