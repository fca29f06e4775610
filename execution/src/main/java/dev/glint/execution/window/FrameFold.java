package dev.glint.execution.window;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Runs a user's aggregate over frames without merging states: as in Spark, frames that start where
 * their partition does extend one state, and any other frame adds its rows anew. Rows that have
 * spilled can be read only once, so for those it turns to a {@link SegmentTree}, unless one state
 * is being extended.
 */
final class FrameFold implements WindowKernel {
  private final AggregateCall call;
  private final WindowArguments arguments;
  private final boolean running;
  private final OperatorContext context;
  private final WindowCursor cursor;
  private final AggregateInputs inputs;
  private final SegmentTree tree;
  private final FlatVector results;
  private final int[] firstGroup;
  private Arena memory;
  private @Nullable Accumulator accumulator;
  private int start;
  private int end;

  FrameFold(
      AggregateCall call, WindowArguments arguments, boolean running, OperatorContext context) {
    this.call = call;
    this.arguments = arguments;
    this.running = running;
    this.context = context;
    this.cursor = arguments.cursor();
    this.inputs = new AggregateInputs(call, context.arena());
    this.tree = new SegmentTree(call, arguments, context);
    this.results = FlatVector.of(call.type(), context.arena());
    this.firstGroup = new int[arguments.pageRows()];
    this.memory = context.arena().child();
  }

  @Override
  public void begin(WindowSpan chunk) {
    tree.begin(chunk);
    accumulator = null;
  }

  @Override
  public Vector compute(WindowSpan span, Frames frames) {
    if (!running && arguments.hasSpilled()) {
      return tree.compute(span, frames);
    }
    int[] starts = frames.starts();
    int[] ends = frames.ends();
    results.reset();
    for (int i = 0; i < span.count(); i++) {
      context.checkCancelled();
      fold(starts[i], Math.max(starts[i], ends[i])).writeResults(0, 1, results);
    }
    return results;
  }

  private Accumulator fold(int from, int to) {
    Accumulator state = accumulator;
    if (state == null || from != start || to < end || (to > end && !running)) {
      memory.close();
      memory = context.arena().child();
      state = call.function().newAccumulator(memory);
      state.grow(1);
      accumulator = state;
      start = from;
      end = from;
    }
    while (end < to) {
      int count = Math.min(firstGroup.length, to - end);
      inputs.add(state, firstGroup, cursor.range(end, count));
      end += count;
    }
    return state;
  }
}
