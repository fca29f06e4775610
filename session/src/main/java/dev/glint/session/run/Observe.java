package dev.glint.session.run;

import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.plan.UnaryPlan;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.logical.Operation;
import dev.glint.rdd.RDD;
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
    public String describe() {
      return owner.describe();
    }

    @Override
    public RDD<Batch> toRdd(Query query, ScanHints hints) {
      RDD<PackedBatch> kept = query.keep(query.pack(query.lineage(input, ScanHints.NONE), types()));
      // No partition is counted when the stages are only described.
      List<Long> counts = query.run(kept, BatchSource::countRows);
      if (!counts.isEmpty()) {
        long rows = counts.stream().mapToLong(Long::longValue).sum();
        owner.observer.accept(new MaterializedRows("Observed rows", types(), kept, rows));
      }
      return query.unpack(kept, types());
    }
  }
}
