package dev.glint.optimizer.rel;

import dev.glint.execution.external.ExternalFunction;
import dev.glint.execution.plan.ExternalCompute;
import dev.glint.execution.plan.Plan;
import dev.glint.logical.Operation;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;

/**
 * The operation that passes on some leading columns, and calls external functions of the others.
 */
public record ExternalCalls(int passed, List<ExternalFunction.Use> uses) implements Operation {
  /** The node over an input that has those columns. */
  public Rel over(Rel input) {
    return new ExtensionRel(
        input.getCluster(),
        this,
        List.of(input),
        ExternalCompute.types(input.types(), passed, uses));
  }

  @Override
  public String describe() {
    return "ExternalCalls " + Expressions.map(uses, use -> use.function().name());
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return new ExternalCompute(inputs.get(0), passed, uses);
  }

  @Override
  public boolean streams() {
    return true;
  }
}
