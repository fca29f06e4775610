package dev.glint.execution.window;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any aggregate over moving frames, from a tree of its partial states. The items of the lowest
 * level are rows, and each item above is the state of a block of four below.
 *
 * <pre>
 * level 1  |   0   |   1   |   2   |   3   |
 * level 0  |. . a a|b b b b|b b b b|c . . .|    a frame is a, then b from above, then c
 * </pre>
 *
 * A span's frames are answered together, a level at a time. Neighbouring frames share their middle,
 * which is computed once, so each level has about a quarter of the work of the one below, and a row
 * costs the same however wide its frame. Nothing is ever subtracted, so sums of doubles do not
 * drift, and states are merged in the order of their rows.
 */
final class SegmentTree implements WindowKernel {
  static final int FAN_OUT = 4;

  private final AggregateFunction function;
  private final OperatorContext context;
  private final AggregateInputs inputs;
  private final Level bottom;
  private final Ranges frames = new Ranges();
  private final FlatVector results;
  private final Gatherer gatherer;
  private final @Nullable Vector stateBefore;
  private final @Nullable Vector stateAfter;
  private final Gatherer repeater;
  private int[] zeros = {};
  private int[] frameOfRow = {};
  private int[] blockOfItem = {};

  SegmentTree(AggregateCall call, WindowArguments arguments, OperatorContext context) {
    this(call, arguments, null, null, context);
  }

  /** A tree whose frames all begin and end with the given states, of rows that other tasks hold. */
  SegmentTree(
      AggregateCall call,
      WindowArguments arguments,
      @Nullable Vector stateBefore,
      @Nullable Vector stateAfter,
      OperatorContext context) {
    this.stateBefore = stateBefore;
    this.stateAfter = stateAfter;
    this.repeater = new Gatherer(context.arena());
    this.function = call.function();
    this.context = context;
    this.inputs = new AggregateInputs(call, context.arena());
    this.bottom = new Level(arguments);
    this.results = FlatVector.of(call.type(), context.arena());
    this.gatherer = new Gatherer(context.arena());
  }

  @Override
  public void begin(WindowSpan chunk) {
    bottom.begin(chunk.chunkRows());
  }

  @Override
  public Vector compute(WindowSpan span, Frames bounds) {
    frameOfRow = frames.collect(bounds, span.count(), frameOfRow);
    results.reset();
    try (Arena scratch = context.arena().child()) {
      bottom.aggregate(frames, scratch).writeResults(0, frames.size, results);
    }
    return frames.size == span.count()
        ? results
        : gatherer.gather(results, frameOfRow, span.count());
  }

  /** One level. That above it is built when a frame first covers a whole block. */
  private final class Level {
    private final WindowArguments source;
    private final WindowCursor all;
    private final WindowCursor left;
    private final WindowCursor right;
    private final Ranges middles = new Ranges();
    private final BatchBuilder states =
        new BatchBuilder(List.of(function.stateType()), context.arena());
    private final Gatherer spread = new Gatherer(context.arena());
    private @Nullable RowStore blocks;
    private @Nullable Level above;
    private boolean aboveIsBuilt;
    private int size;
    private int[] items = {};
    private int[] groups = {};

    Level(WindowArguments source) {
      this.source = source;
      all = source.cursor();
      left = source.cursor();
      right = source.cursor();
    }

    void begin(int itemCount) {
      size = itemCount;
      aboveIsBuilt = false;
    }

    /** An accumulator whose group {@code i} has seen range {@code i} of this level's items. */
    @OutOfLine
    Accumulator aggregate(Ranges ranges, Arena scratch) {
      Accumulator accumulator = function.newAccumulator(scratch);
      accumulator.grow(ranges.size);
      items = Rows.ensure(items, FAN_OUT * ranges.size);
      groups = Rows.ensure(groups, FAN_OUT * ranges.size);
      addToAll(accumulator, stateBefore, ranges.size);
      addListed(accumulator, left, listLeftEdges(ranges));
      addMiddles(accumulator, ranges, scratch);
      addListed(accumulator, right, listRightEdges(ranges));
      addToAll(accumulator, stateAfter, ranges.size);
      return accumulator;
    }

    private void addToAll(Accumulator accumulator, @Nullable Vector state, int count) {
      if (state != null && this == bottom) {
        zeros = Rows.ensure(zeros, count);
        groups = Rows.sequence(groups, 0, count);
        accumulator.merge(groups, repeater.gather(state, zeros, count), count);
      }
    }

    private int listLeftEdges(Ranges ranges) {
      int count = 0;
      for (int range = 0; range < ranges.size; range++) {
        int start = ranges.starts[range];
        count = list(range, start, Math.min(roundUp(start), ranges.ends[range]), count);
      }
      return count;
    }

    private int listRightEdges(Ranges ranges) {
      int count = 0;
      for (int range = 0; range < ranges.size; range++) {
        int end = ranges.ends[range];
        int start = Math.max(end & -FAN_OUT, Math.min(roundUp(ranges.starts[range]), end));
        count = list(range, start, end, count);
      }
      return count;
    }

    /** Lists an edge after {@code count} items. Writing the longest one always saves a branch. */
    private int list(int group, int from, int to, int count) {
      for (int i = 0; i < FAN_OUT - 1; i++) {
        items[count + i] = from + i;
        groups[count + i] = group;
      }
      return count + to - from;
    }

    private void addListed(Accumulator accumulator, WindowCursor cursor, int count) {
      if (count > 0) {
        add(accumulator, groups, cursor.gather(items, count));
      }
    }

    @OutOfLine
    private void add(Accumulator accumulator, int[] targets, Batch batch) {
      if (this == bottom) {
        inputs.add(accumulator, targets, batch);
      } else {
        accumulator.merge(targets, batch.column(0), batch.size());
      }
    }

    @OutOfLine
    private void addMiddles(Accumulator accumulator, Ranges ranges, Arena scratch) {
      middles.clear(ranges.size);
      int count = 0;
      for (int range = 0; range < ranges.size; range++) {
        int firstBlock = roundUp(ranges.starts[range]) / FAN_OUT;
        int endBlock = ranges.ends[range] / FAN_OUT;
        if (firstBlock < endBlock) {
          items[count] = middles.add(firstBlock, endBlock);
          groups[count++] = range;
        }
      }
      if (count > 0) {
        Level upper = above();
        states.reset();
        upper.aggregate(middles, scratch).writeStates(0, middles.size, states.column(0));
        accumulator.merge(groups, spread.gather(states.column(0), items, count), count);
      }
    }

    @OutOfLine
    private Level above() {
      if (above == null || blocks == null) {
        blocks = new RowStore(List.of(function.stateType()), context);
        above = new Level(new WindowArguments(blocks, new int[] {0}));
      }
      if (!aboveIsBuilt) {
        build(blocks);
        blocks.seal();
        above.begin(blocks.size());
        aboveIsBuilt = true;
      }
      return above;
    }

    @OutOfLine
    private void build(RowStore into) {
      into.reset();
      int whole = size & -FAN_OUT;
      int pageRows = source.pageRows();
      for (int from = 0; from < whole; from += pageRows) {
        context.checkCancelled();
        int count = Math.min(pageRows, whole - from);
        blockOfItem = Rows.ensure(blockOfItem, count);
        for (int i = 0; i < count; i++) {
          blockOfItem[i] = i / FAN_OUT;
        }
        states.reset();
        try (Arena scratch = context.arena().child()) {
          Accumulator accumulator = function.newAccumulator(scratch);
          accumulator.grow(count / FAN_OUT);
          add(accumulator, blockOfItem, all.range(from, count));
          accumulator.writeStates(0, count / FAN_OUT, states.column(0));
        }
        states.endRows(count / FAN_OUT);
        into.append(states, 0, states.size());
      }
    }
  }

  private static int roundUp(int item) {
    return (item + FAN_OUT - 1) & -FAN_OUT;
  }
}
