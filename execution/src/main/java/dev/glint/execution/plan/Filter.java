package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.stream.FilterOperator;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;

/** Keeps the rows for which {@code condition} is true. */
public record Filter(Plan input, Expression condition) implements UnaryPlan {
  @Override
  public String describe() {
    return "Filter " + condition;
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    Expression test = condition;
    return query.pipe(
        query.lineage(
            input,
            test.isPure() ? hints : test.deterministic() ? hints.withoutFilters() : ScanHints.NONE),
        (batches, context) ->
            new FilterOperator(batches, context.binder().selector(test), context.arena()));
  }
}
