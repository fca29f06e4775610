package dev.glint.execution.plan;

import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Rows that have been computed, and are kept until their query closes.
 *
 * @param rowCounts of each partition
 */
public record StoredRows(RDD<PackedBatch> batches, long[] rowCounts, long[] byteCounts) {
  /** The stage that stores a pipeline's rows. */
  public static Stage<StoredRows> stage(
      PlanCompiler compiler, Pipeline input, List<DataType> types) {
    return compiler.stage("stored rows", input, rows -> store(compiler, rows, types));
  }

  /** Runs a job. */
  public static StoredRows store(PlanCompiler compiler, RDD<Batch> input, List<DataType> types) {
    RDD<PackedBatch> kept = compiler.query().keep(compiler.steps().pack(input, types));
    List<long[]> sizes = compiler.query().run(kept, StoredRows::measure);
    return new StoredRows(
        kept,
        sizes.stream().mapToLong(size -> size[0]).toArray(),
        sizes.stream().mapToLong(size -> size[1]).toArray());
  }

  public long rows() {
    return Arrays.stream(rowCounts).sum();
  }

  long bytes() {
    return Arrays.stream(byteCounts).sum();
  }

  /** The batches in no more partitions than their size is worth. */
  RDD<PackedBatch> merged(QueryOptions options) {
    return batches.coalesce(options.tasksFor(bytes(), byteCounts.length));
  }

  private static long[] measure(Iterator<PackedBatch> batches) {
    long[] size = new long[2];
    batches.forEachRemaining(
        batch -> {
          size[0] += batch.size();
          size[1] += batch.sizeInBytes();
        });
    return size;
  }
}
