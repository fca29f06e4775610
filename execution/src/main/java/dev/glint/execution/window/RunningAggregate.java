package dev.glint.execution.window;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.RunningAccumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate over frames that start where their partition does. Each row is added once, to the
 * first frame that holds it, and each frame then takes in the state of the one before.
 */
final class RunningAggregate implements WindowKernel {
  private static final int[] FIRST_GROUP = {0};

  private final AggregateFunction function;
  private final OperatorContext context;
  private final WindowCursor cursor;
  private final AggregateInputs inputs;
  private final @Nullable Vector stateBefore;
  private final Ranges frames = new Ranges();
  private final FlatVector results;
  private final Gatherer gatherer;
  private final WindowArguments arguments;
  private int[] frameOfRow = {};
  private int[] rows = {};
  private int[] groups = {};

  /** The state of the last frame so far, which has the rows from {@link #start} to {@link #end}. */
  private final FlatVector carried;

  private int start;
  private int end;

  private RunningAggregate(
      AggregateCall call,
      WindowArguments arguments,
      @Nullable Vector stateBefore,
      OperatorContext context) {
    this.function = call.function();
    this.context = context;
    this.cursor = arguments.cursor();
    this.inputs = new AggregateInputs(call, context.arena());
    this.stateBefore = stateBefore;
    this.results = FlatVector.of(call.type(), context.arena());
    this.gatherer = new Gatherer(context.arena());
    this.arguments = arguments;
    this.carried = FlatVector.of(function.stateType(), context.arena());
  }

  /**
   * This kernel if the call's accumulator allows it, and otherwise a {@link SegmentTree}.
   *
   * @param stateBefore of the partition's earlier rows, which other tasks hold
   */
  static WindowKernel of(
      AggregateCall call,
      WindowArguments arguments,
      @Nullable Vector stateBefore,
      OperatorContext context) {
    try (Arena scratch = context.arena().child()) {
      return !call.function().isUserCode()
              && call.function().newAccumulator(scratch) instanceof RunningAccumulator
          ? new RunningAggregate(call, arguments, stateBefore, context)
          : new SegmentTree(call, arguments, stateBefore, null, context);
    }
  }

  @Override
  public void begin(WindowSpan chunk) {
    start = -1;
  }

  @Override
  public Vector compute(WindowSpan span, Frames bounds) {
    frameOfRow = frames.collect(bounds, span.count(), frameOfRow);
    try (Arena scratch = context.arena().child()) {
      RunningAccumulator accumulator = (RunningAccumulator) function.newAccumulator(scratch);
      accumulator.grow(frames.size);
      Vector earlier = frames.starts[0] == start ? carried : stateBefore;
      if (earlier != null) {
        accumulator.merge(FIRST_GROUP, earlier, 1);
      }
      addNewRows(accumulator);
      for (int first = 0, frame = 1; frame <= frames.size; frame++) {
        if (frame == frames.size || frames.starts[frame] != frames.starts[first]) {
          accumulator.accumulate(first, frame);
          first = frame;
        }
      }
      carried.reset();
      accumulator.writeStates(frames.size - 1, 1, carried);
      results.reset();
      accumulator.writeResults(0, frames.size, results);
    }
    return frames.size == span.count()
        ? results
        : gatherer.gather(results, frameOfRow, span.count());
  }

  private void addNewRows(RunningAccumulator accumulator) {
    int pageRows = arguments.pageRows();
    rows = Rows.ensure(rows, pageRows);
    groups = Rows.ensure(groups, pageRows);
    int count = 0;
    for (int frame = 0; frame < frames.size; frame++) {
      if (frames.starts[frame] != start) {
        start = frames.starts[frame];
        end = start;
      }
      while (end < frames.ends[frame]) {
        if (count == pageRows) {
          addListed(accumulator, count);
          count = 0;
        }
        rows[count] = end++;
        groups[count++] = frame;
      }
    }
    if (count > 0) {
      addListed(accumulator, count);
    }
  }

  @OutOfLine
  private void addListed(RunningAccumulator accumulator, int count) {
    context.checkCancelled();
    inputs.add(accumulator, groups, cursor.gather(rows, count));
  }
}
