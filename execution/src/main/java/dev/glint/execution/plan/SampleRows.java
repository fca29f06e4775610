package dev.glint.execution.plan;

import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stream.SampleOperator;

/**
 * Keeps the rows whose random draw is from {@code lower} up to {@code upper}; with replacement,
 * each that many times on average.
 */
public record SampleRows(Plan input, double lower, double upper, boolean withReplacement, long seed)
    implements UnaryPlan {
  @Override
  public String name() {
    return "Sample";
  }

  @Override
  public String describe(PlanNames names) {
    return "Sample "
        + lower
        + " to "
        + upper
        + (withReplacement ? " with replacement" : "")
        + ", seed "
        + seed;
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE.orderSensitiveIf(true);
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return compiler.pipe(
        compiler.input(input, ScanHints.NONE), sampling(lower, upper, withReplacement, seed));
  }

  private static OperatorFactory sampling(
      double lower, double upper, boolean withReplacement, long seed) {
    return (batches, context) ->
        new SampleOperator(batches, lower, upper, withReplacement, seed, context);
  }
}
