package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.LogicalPlan;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new SampleRel(inputs.get(0), sample);
  }

  @Override
  List<Object> terms() {
    return List.of(
        sample.lowerBound(), sample.upperBound(), sample.withReplacement(), sample.seed());
  }

  @Override
  public List<Expression> expressions() {
    return List.of();
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(PASSES_COLUMNS, READS_ONLY_EXPRESSIONS, ROW_BY_ROW, EMPTY_IF_INPUT_IS);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input()) * (sample.upperBound() - sample.lowerBound());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Sample from " + sample.lowerBound() + " to " + sample.upperBound();
  }
}
