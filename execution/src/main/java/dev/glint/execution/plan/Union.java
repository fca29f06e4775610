package dev.glint.execution.plan;

import dev.glint.execution.stage.Pipeline;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The rows of each input in turn. The inputs agree in their types. */
public record Union(List<Plan> inputs) implements Plan {
  @Override
  public List<DataType> types() {
    return inputs.get(0).types();
  }

  @Override
  public String describe(PlanNames names) {
    return "Union";
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return Pipeline.combine(
        inputs.stream().map(input -> compiler.input(input, hints)).toList(),
        compiler.context()::union);
  }
}
