package dev.glint.execution.plan;

import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.stream.SampleOperator;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;

/**
 * Keeps the rows whose random draw is from {@code lower} up to {@code upper}; with replacement,
 * each that many times on average.
 */
public record SampleRows(Plan input, double lower, double upper, boolean withReplacement, long seed)
    implements UnaryPlan {
  @Override
  public String describe() {
    return "Sample "
        + lower
        + " to "
        + upper
        + (withReplacement ? " with replacement" : "")
        + ", seed "
        + seed;
  }

  @Override
  public boolean isOrderSensitive() {
    return true;
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    return query.pipe(
        query.lineage(input, ScanHints.NONE), sampling(lower, upper, withReplacement, seed));
  }

  private static OperatorFactory sampling(
      double lower, double upper, boolean withReplacement, long seed) {
    return (batches, context) ->
        new SampleOperator(batches, lower, upper, withReplacement, seed, context);
  }
}
