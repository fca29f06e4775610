package dev.glint.session.run;

import dev.glint.execution.plan.Packed;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.List;

/** A query's rows, computed once and kept as columns in the block store, in memory or on disk. */
public final class MaterializedRows implements Operation {
  private final String label;
  private final List<DataType> types;
  private final RDD<PackedBatch> batches;
  private final long rows;

  MaterializedRows(String label, List<DataType> types, RDD<PackedBatch> batches, long rows) {
    this.label = label;
    this.types = types;
    this.batches = batches;
    this.rows = rows;
  }

  /**
   * Runs the query. Blocks that memory cannot hold go to disk at any level, as the query's shuffles
   * do not outlive it.
   */
  public static MaterializedRows of(String label, Execution execution, StorageLevel level) {
    RDD<PackedBatch> batches =
        execution
            .toRdd()
            .persist(level.useMemory() ? StorageLevel.MEMORY_AND_DISK : StorageLevel.DISK_ONLY)
            .setName(label);
    try {
      List<Long> counts =
          execution.guarded(() -> batches.context().runJob(batches, BatchSource::countRows));
      return new MaterializedRows(
          label,
          Schemas.types(execution.schema()),
          batches,
          counts.stream().mapToLong(Long::longValue).sum());
    } catch (RuntimeException e) {
      batches.unpersist();
      throw e;
    }
  }

  /** A stand-in for rows that have not been computed, for plans that are only shown. */
  static MaterializedRows pending(String label, StructType schema, GlintContext context) {
    return new MaterializedRows(label, Schemas.types(schema), context.emptyRDD(), 1000);
  }

  /** A plan that reads the rows as the given columns. */
  public LogicalPlan scan(List<Attribute> output) {
    return new LogicalPlan.Extension(this, List.of(), output);
  }

  public void free() {
    free(batches);
  }

  /** Frees the rows once no plan reads them any more. */
  public void freeWhenUnreachable() {
    RDD<PackedBatch> kept = batches;
    ResourceCleaner.release(this, () -> free(kept));
  }

  @Override
  public String describe() {
    return label;
  }

  @Override
  public double estimateRows(List<Double> inputRows) {
    return (double) rows;
  }

  @Override
  public Plan plan(List<Plan> inputs) {
    return new Packed(label, types, batches);
  }

  private static void free(RDD<PackedBatch> batches) {
    if (!batches.context().isStopped()) {
      batches.unpersist();
    }
  }
}
