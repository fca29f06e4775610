package dev.glint.execution.plan;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.sort.SortOperator;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders rows stably: all of them, or those of each partition if not {@code global}. */
public record Sort(Plan input, List<SortKey> keys, boolean global) implements UnaryPlan {
  /** Ranges of about this size sort within the processor's cache. */
  private static final long BYTES_PER_RANGE = 8 << 20;

  private static final int MAX_RANGES = 1024;

  @Override
  public String describe(PlanNames names) {
    return (global ? "Sort " : "SortWithinPartitions ") + names.order(keys);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(SortKey.expressions(keys));
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    int usual = ScanHints.NONE.tasksPerCore();
    // A local sort keeps its input's tasks, of which a consumer that writes files wants few.
    int tasksPerCore = global ? usual : Math.min(usual, hints.tasksPerCore());
    Pipeline rows = compiler.input(input, hints.withTasksPerCore(tasksPerCore));
    return compiler.pipe(global ? inRanges(compiler, rows) : rows, sorting(types(), keys));
  }

  static OperatorFactory sorting(List<DataType> types, List<SortKey> keys) {
    return (batches, context) ->
        keys.isEmpty() ? batches : new SortOperator(batches, types, keys, context);
  }

  /** The rows are measured first, unless they are in one partition already. */
  private Pipeline inRanges(PlanCompiler compiler, Pipeline input) {
    record Measured(RDD<Batch> rows, @Nullable StoredRows stored) {}
    return compiler
        .stage(
            "stored rows",
            input,
            rows ->
                new Measured(
                    rows,
                    rows.getNumPartitions() > 1 ? StoredRows.store(compiler, rows, types()) : null))
        .decide(
            List.of(),
            measured ->
                measured.stored() == null
                    ? Pipeline.of(measured::rows)
                    : inRanges(compiler, measured.stored()));
  }

  private Pipeline inRanges(PlanCompiler compiler, StoredRows stored) {
    QueryOptions options = compiler.options();
    long bytes = stored.bytes();
    long bySize =
        Math.min(
            MAX_RANGES,
            bytes / Math.max(1 << 20, Math.min(BYTES_PER_RANGE, compiler.query().taskQuota() / 4)));
    int ranges = (int) Math.max(bySize, options.tasksFor(bytes / 4, 2 * options.parallelism()));
    return ranges == 1
        ? Pipeline.of(() -> compiler.steps().unpack(stored.batches().coalesce(1), types()))
        : new Exchange(compiler, types()).byRanges(stored, keys, ranges);
  }
}
