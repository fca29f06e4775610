package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.stream.Filtering;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;

/** Keeps the rows for which {@code condition} is true. */
public record Filter(Plan input, Expression condition) implements UnaryPlan {
  @Override
  public String describe() {
    return "Filter " + condition;
  }

  @Override
  public RDD<Batch> toRdd(Query query, Hints hints) {
    Expression test = condition;
    return query.pipe(
        query.lineage(
            input,
            test.isPure() ? hints : test.deterministic() ? hints.withoutFilters() : Hints.NONE),
        (batches, work) -> new Filtering(batches, work.binder().selector(test), work.arena()));
  }
}
