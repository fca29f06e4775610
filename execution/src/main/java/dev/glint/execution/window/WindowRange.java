package dev.glint.execution.window;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One task's range of a {@link WindowDivision}, and what it knows of the others. */
public final class WindowRange {
  private final WindowDivision division;
  private final int[] starts;
  private final int index;
  private final @Nullable Batch summaries;

  /** Rows of the partition: the first that {@link #select} gave, and the next that it looks at. */
  private int chunkStart;

  private int position;

  /**
   * @param starts the first row of each range, and then the end of the last; no range is empty
   * @param summaries a row for each range, if the division needs them
   */
  public WindowRange(
      WindowDivision division,
      int[] starts,
      int index,
      @Nullable PackedBatch summaries,
      Arena arena) {
    this.division = division;
    this.starts = starts;
    this.index = index;
    this.summaries =
        summaries == null
            ? null
            : new Unpacker(RangeSummary.types(division), arena).unpack(summaries);
    this.position = starts[division.rangesRead(index, starts)[0]];
    this.chunkStart = position;
  }

  /**
   * Of the batches of {@link WindowDivision#rangesRead}, those that the range or a margin touches.
   */
  public Iterator<PackedBatch> select(Iterator<PackedBatch> batches) {
    return new SupplierIterator<>(
        () -> {
          while (position < starts[index + 1] + division.after() && batches.hasNext()) {
            PackedBatch batch = batches.next();
            position += batch.size();
            if (position > starts[index] - division.before()) {
              return batch;
            }
            chunkStart = position;
          }
          return null;
        });
  }

  /** Tells a span where its chunk lies, once the selected rows have been read. */
  void place(WindowSpan span) {
    int groups = 0;
    for (int range = 0; range < index && summaries != null; range++) {
      groups += summaries.column(division.summarized().size()).getInt(range);
    }
    span.placeIn(starts[starts.length - 1], chunkStart, starts[index], starts[index + 1], groups);
  }

  /** The kernel of a column whose frames take in other ranges; null for any other. */
  @Nullable WindowKernel kernel(
      WindowColumn column, WindowArguments arguments, OperatorContext context) {
    if (!division.summarized().contains(column)) {
      return null;
    }
    Arena arena = context.arena();
    AggregateCall call = RangeSummary.call(column);
    int ranges = starts.length - 1;
    if (column.frame().equals(Frame.WHOLE_PARTITION)) {
      // Every task merges the same states in the same order, so even doubles agree.
      FlatVector result = FlatVector.of(call.type(), arena);
      merged(column, 0, ranges, arena).writeResults(0, 1, result);
      Gatherer repeater = new Gatherer(arena);
      int[] zeros = new int[arguments.pageRows()];
      return (span, frames) -> repeater.gather(result, zeros, span.count());
    }
    return column.frame().start() instanceof Frame.Unbounded
        ? RunningAggregate.of(call, arguments, state(column, 0, index, arena), context)
        : new SegmentTree(call, arguments, null, state(column, index + 1, ranges, arena), context);
  }

  private @Nullable Vector state(WindowColumn column, int from, int to, Arena arena) {
    if (from == to) {
      return null;
    }
    FlatVector state = FlatVector.of(RangeSummary.call(column).function().stateType(), arena);
    merged(column, from, to, arena).writeStates(0, 1, state);
    return state;
  }

  private Accumulator merged(WindowColumn column, int from, int to, Arena arena) {
    Vector all = Objects.requireNonNull(summaries).column(division.summarized().indexOf(column));
    FlatVector states = FlatVector.of(all.type(), arena);
    states.appendRange(all, from, to - from);
    Accumulator accumulator = RangeSummary.call(column).function().newAccumulator(arena);
    accumulator.grow(1);
    accumulator.merge(new int[to - from], states, to - from);
    return accumulator;
  }
}
