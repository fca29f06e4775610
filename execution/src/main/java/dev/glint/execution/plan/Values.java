package dev.glint.execution.plan;

import dev.glint.core.serial.SharedAcrossTasks;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of constants, boxed as {@link Kind} describes. */
public record Values(List<DataType> types, List<List<@Nullable Object>> rows) implements Plan {
  /** Tasks only read the values, so none needs a copy. */
  private record Row(List<@Nullable Object> values) implements SharedAcrossTasks {}

  @Override
  public List<Plan> inputs() {
    return List.of();
  }

  @Override
  public String describe(PlanNames names) {
    return "Values " + rows.size() + (rows.size() == 1 ? " row" : " rows");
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
    List<DataType> columns = types;
    int tasks = compiler.options().tasksForRows(rows.size(), compiler.options().parallelism());
    return compiler
        .steps()
        .step(
            compiler.context().parallelize(rows.stream().map(Row::new).toList(), tasks),
            (values, context) -> {
              BatchBuilder batch = new BatchBuilder(columns, context.arena());
              return () -> {
                batch.reset();
                while (batch.size() < context.batchSize() && !batch.isFull() && values.hasNext()) {
                  batch.appendRow(values.next().values());
                }
                return batch.size() == 0 ? null : batch;
              };
            });
  }
}
