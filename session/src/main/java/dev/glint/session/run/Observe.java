package dev.glint.session.run;

import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.PlanCompiler;
import dev.glint.execution.plan.PlanNames;
import dev.glint.execution.plan.PlanProperties;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.plan.StoredRows;
import dev.glint.execution.plan.UnaryPlan;
import dev.glint.execution.stage.Pipeline;
import dev.glint.logical.Operation;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Passes its input on. While that is {@code wanted}, it first computes and keeps the input, and
 * hands the {@code observer} an operation that reads the kept rows until the query ends.
 */
public record Observe(String name, BooleanSupplier wanted, Consumer<Operation> observer)
    implements Operation {
  @Override
  public String describe() {
    return "Observe " + name;
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return wanted.getAsBoolean() ? new Node(inputs.get(0), this) : inputs.get(0);
  }

  private record Node(Plan input, Observe owner) implements UnaryPlan {
    @Override
    public List<DataType> types() {
      return input.types();
    }

    @Override
    public String describe(PlanNames names) {
      return owner.describe();
    }

    @Override
    public PlanProperties properties() {
      return PlanProperties.NONE;
    }

    @Override
    public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
      return compiler
          .stage(
              "stored rows",
              compiler.input(input, ScanHints.NONE),
              rows -> {
                StoredRows stored = StoredRows.store(compiler, rows, types());
                owner.observer.accept(
                    new MaterializedRows(
                        "Observed rows", types(), stored.batches(), stored.rows()));
                return stored;
              })
          .read(stored -> compiler.steps().unpack(stored.batches(), types()));
    }
  }
}
