package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.ALIGNS_INPUTS;
import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.SUMMARIZES;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.LogicalPlan;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The rows of an anchor, then those of a step, again and again until it gives none. */
public final class RecursionRel extends EngineRel {
  private final LogicalPlan.Recursion recursion;

  public RecursionRel(List<Rel> anchorAndStep, LogicalPlan.Recursion recursion) {
    super(anchorAndStep.get(0).getCluster(), anchorAndStep, anchorAndStep.get(0).types());
    this.recursion = recursion;
  }

  /** The id, and how the rounds go. */
  public LogicalPlan.Recursion recursion() {
    return recursion;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new RecursionRel(inputs, recursion);
  }

  @Override
  List<Object> terms() {
    return List.of(recursion.id());
  }

  @Override
  public List<Expression> expressions() {
    return List.of();
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(ALIGNS_INPUTS, SUMMARIZES, EMPTY_IF_INPUT_IS, REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    double sum = 0;
    for (Rel input : inputs()) {
      sum += estimates.rows(input);
    }
    return sum;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Recursion";
  }
}
