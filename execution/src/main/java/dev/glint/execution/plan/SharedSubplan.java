package dev.glint.execution.plan;

import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;

/** An input that is computed once, however many nodes with this {@code id} a plan has. */
public record SharedSubplan(int id, Plan input) implements UnaryPlan {
  @Override
  public String describe(PlanNames names) {
    return "Shared #" + id;
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return stage(compiler)
        .read(stored -> compiler.steps().unpack(stored.merged(compiler.options()), types()));
  }

  /** The query's one stage for this id. */
  Stage<StoredRows> stage(PlanCompiler compiler) {
    Stage<StoredRows> stage = compiler.query().sharedSubplans().get(id);
    if (stage == null) {
      stage = StoredRows.stage(compiler, compiler.input(input, ScanHints.NONE), types());
      compiler.query().sharedSubplans().put(id, stage);
    }
    return stage;
  }
}
