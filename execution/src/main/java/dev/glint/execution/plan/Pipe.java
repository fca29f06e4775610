package dev.glint.execution.plan;

import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.stage.Pipeline;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * Applies any operator to each partition; the way that layers above add their own, such as typed
 * functions.
 */
public record Pipe(Plan input, String label, List<DataType> types, OperatorFactory operator)
    implements UnaryPlan {
  @Override
  public String describe(PlanNames names) {
    return label;
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return compiler.pipe(compiler.input(input, hints.withoutFilters()), operator);
  }
}
