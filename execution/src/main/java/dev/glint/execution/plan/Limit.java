package dev.glint.execution.plan;

import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.stream.LimitOperator;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Skips {@code offset} rows and gives at most {@code count}; the greatest long is no limit. */
public record Limit(Plan input, long offset, long count) implements UnaryPlan {
  /** Up to here, partitions are read a few at a time until the driver has enough rows. */
  private static final long MAX_ROWS_ON_DRIVER = 100_000;

  @Override
  public String describe(PlanNames names) {
    return "Limit"
        + (count == Long.MAX_VALUE ? "" : " " + count)
        + (offset == 0 ? "" : " offset " + offset);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE.orderSensitiveIf(true);
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    Stage<RDD<Batch>> leading =
        compiler.stage(
            "leading rows",
            compiler.input(input, ScanHints.NONE),
            rows -> inOnePartition(compiler, rows));
    return compiler.pipe(leading.read(rows -> rows), limiting(offset, count));
  }

  private RDD<Batch> inOnePartition(PlanCompiler compiler, RDD<Batch> all) {
    if (all.getNumPartitions() <= 1) {
      return all;
    }
    LineageBuilder steps = compiler.steps();
    long needed = offset + count < 0 ? Long.MAX_VALUE : offset + count;
    RDD<Batch> rows = steps.pipe(all, limiting(0, needed));
    return needed <= MAX_ROWS_ON_DRIVER
        ? steps.local(take(compiler.query(), steps.pack(rows, types()), needed), types())
        : new Exchange(compiler, types()).gatherNow(rows);
  }

  private static OperatorFactory limiting(long offset, long count) {
    return (batches, context) -> new LimitOperator(batches, offset, count, context.arena());
  }

  private static List<PackedBatch> take(Query query, RDD<PackedBatch> batches, long needed) {
    List<PackedBatch> taken = new ArrayList<>();
    long rows = 0;
    for (int first = 0, wave = 1;
        first < batches.getNumPartitions() && rows < needed;
        first += wave, wave = 2 * query.options().parallelism()) {
      for (List<PackedBatch> partition :
          batches.collectPartitions(
              IntStream.range(first, Math.min(first + wave, batches.getNumPartitions()))
                  .toArray())) {
        for (int i = 0; i < partition.size() && rows < needed; i++) {
          taken.add(partition.get(i));
          rows += partition.get(i).size();
        }
      }
    }
    return taken;
  }
}
