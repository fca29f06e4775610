package dev.glint.execution.plan;

import dev.glint.execution.runtime.Operator;
import dev.glint.execution.stream.Sampling;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;

/**
 * Keeps the rows whose random draw is from {@code lower} up to {@code upper}; with replacement,
 * each that many times on average.
 */
public record Sample(Plan input, double lower, double upper, boolean withReplacement, long seed)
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
  public RDD<Batch> toRdd(Query query, Hints hints) {
    return query.pipe(
        query.lineage(input, Hints.NONE), sampling(lower, upper, withReplacement, seed));
  }

  private static Operator sampling(double lower, double upper, boolean withReplacement, long seed) {
    return (batches, work) -> new Sampling(batches, lower, upper, withReplacement, seed, work);
  }
}
