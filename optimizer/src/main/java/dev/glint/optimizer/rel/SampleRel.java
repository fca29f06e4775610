package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.LogicalPlan;
import java.util.List;
import java.util.function.UnaryOperator;

/** A random part of the input. */
public final class SampleRel extends EngineRel {
  private final LogicalPlan.Sample sample;

  public SampleRel(Rel input, LogicalPlan.Sample sample) {
    super(input, input.types());
    this.sample = sample;
  }

  /** The bounds and the seed. */
  public LogicalPlan.Sample sample() {
    return sample;
  }

  @Override
  public boolean passesInput() {
    return true;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new SampleRel(inputs.get(0), sample);
  }

  @Override
  List<Object> terms() {
    return List.of(
        sample.lowerBound(), sample.upperBound(), sample.withReplacement(), sample.seed());
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Sample from " + sample.lowerBound() + " to " + sample.upperBound();
  }
}
