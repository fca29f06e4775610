package dev.glint.execution.plan;

import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * Rows that are already an RDD of packed batches, such as a cached table; {@code label} names them
 * in plans.
 */
public record Packed(String label, List<DataType> types, RDD<PackedBatch> batches) implements Plan {
  @Override
  public List<Plan> inputs() {
    return List.of();
  }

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
    return Pipeline.of(() -> lineage(compiler));
  }

  private RDD<Batch> lineage(PlanCompiler compiler) {
    return compiler
        .steps()
        .unpack(
            batches.getNumPartitions() == 0
                ? compiler.context().parallelize(List.of(), 1)
                : batches,
            types);
  }
}
