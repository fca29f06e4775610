package dev.glint.execution.plan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.stage.Pipeline;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Inside the step of the {@link Recursion} with this {@code id}, the rows of the round before. */
public record WorkTable(int id, List<DataType> types) implements Plan {

  @Override
  public List<Plan> inputs() {
    return List.of();
  }

  @Override
  public String describe(PlanNames names) {
    return "WorkTable #" + id;
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return Pipeline.of(
        () ->
            compiler.steps().unpack(requireNonNull(compiler.query().workTables().get(id)), types));
  }
}
