package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.core.lineage.Determinism;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.window.RangeSummary;
import dev.glint.execution.window.WindowDivision;
import dev.glint.execution.window.WindowOperator;
import dev.glint.execution.window.WindowRange;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lineage of a window without PARTITION BY whose sorted rows lie in several partitions. */
final class DividedWindow {
  private DividedWindow() {}

  /**
   * The window's output, from a task for each range; null if one task must see all rows. It may run
   * a job.
   */
  static @Nullable RDD<Batch> of(PlanCompiler compiler, WindowPlan window, StoredRows sorted) {
    List<DataType> types = window.input().types();
    List<SortKey> order = window.order();
    List<WindowPlan.Column> columns = window.columns();
    long[] counts = sorted.rowCounts();
    int[] filled = IntStream.range(0, counts.length).filter(range -> counts[range] > 0).toArray();
    WindowDivision division = WindowDivision.of(order, columns);
    if (division == null
        || filled.length < 2
        || sorted.rows() > Integer.MAX_VALUE
        || mayChange(compiler, sorted)
        // Tasks would spend more on their margins than on their own rows.
        || division.before() + division.after()
            > Math.max(compiler.options().batchSize(), sorted.rows() / filled.length)) {
      return null;
    }
    int[] starts = new int[filled.length + 1];
    for (int range = 0; range < filled.length; range++) {
      starts[range + 1] = starts[range] + (int) counts[filled[range]];
    }
    RDD<PackedBatch> ranges =
        sorted
            .batches()
            .coalesce(Arrays.stream(filled).mapToObj(range -> new int[] {range}).toList());
    PackedBatch summaries =
        division.needsSummaries() ? summarize(compiler, ranges, types, order, division) : null;
    return compiler
        .steps()
        .step(
            ranges.coalesce(
                IntStream.range(0, filled.length)
                    .mapToObj(range -> division.rangesRead(range, starts))
                    .toList()),
            (batches, context) -> {
              WindowRange range =
                  new WindowRange(
                      division, starts, context.partition(), summaries, context.arena());
              BatchStream rows = new Unpacker(types, context.arena()).stream(range.select(batches));
              return new WindowOperator(rows, types, List.of(), order, columns, range, context)
                  ::next;
            });
  }

  /**
   * Whether a lost executor's range could come back with other rows than its neighbours count on.
   */
  private static boolean mayChange(PlanCompiler compiler, StoredRows sorted) {
    return !compiler.context().isLocal()
        && Internals.node(sorted.batches()).determinism() == Determinism.INDETERMINATE;
  }

  private static PackedBatch summarize(
      PlanCompiler compiler,
      RDD<PackedBatch> ranges,
      List<DataType> types,
      List<SortKey> order,
      WindowDivision division) {
    RDD<PackedBatch> summaries =
        compiler
            .steps()
            .step(
                ranges,
                (batches, context) -> {
                  BatchStream rows = new Unpacker(types, context.arena()).stream(batches);
                  return new ArrayDeque<>(List.of(RangeSummary.of(rows, order, division, context)))
                      ::poll;
                });
    return RangeSummary.join(summaries.collect(), division);
  }
}
