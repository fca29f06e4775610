package dev.glint.execution.plan;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.sort.SortOperator;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Orders rows stably: all of them, or those of each partition if not {@code global}. */
public record Sort(Plan input, List<SortKey> keys, boolean global) implements UnaryPlan {
  /** Ranges of about this size sort within the processor's cache. */
  private static final long BYTES_PER_RANGE = 8 << 20;

  private static final int MAX_RANGES = 1024;

  @Override
  public String describe() {
    return (global ? "Sort " : "SortWithinPartitions ") + keys;
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    RDD<Batch> rows = query.lineage(input, hints.withTasksPerCore(ScanHints.NONE.tasksPerCore()));
    return query.pipe(
        global && rows.getNumPartitions() > 1 ? inRanges(query, rows) : rows,
        sorting(types(), keys));
  }

  static OperatorFactory sorting(List<DataType> types, List<SortKey> keys) {
    return (batches, context) ->
        keys.isEmpty() ? batches : new SortOperator(batches, types, keys, context);
  }

  private RDD<Batch> inRanges(Query query, RDD<Batch> rows) {
    Stored stored = Stored.of(query, rows, types());
    long bytes = stored.bytes();
    long bySize =
        Math.min(
            MAX_RANGES,
            bytes / Math.max(1 << 20, Math.min(BYTES_PER_RANGE, query.taskQuota() / 4)));
    int ranges =
        (int)
            Math.max(
                bySize, query.options().tasksFor(bytes / 4, 2 * query.options().parallelism()));
    return ranges == 1
        ? query.unpack(stored.batches().coalesce(1), types())
        : Exchange.byRanges(query, stored.batches(), types(), keys, ranges);
  }
}
