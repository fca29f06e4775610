package dev.glint.execution.window;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;

/** An aggregate over whole partitions, each of which is one group. */
final class PartitionAggregate implements WindowKernel {
  private final AggregateCall call;
  private final WindowCursor cursor;
  private final WindowArguments arguments;
  private final Arena arena;
  private final AggregateInputs inputs;
  private final FlatVector results;
  private final Gatherer gatherer;
  private int[] groups = {};

  PartitionAggregate(AggregateCall call, WindowArguments arguments, Arena arena) {
    this.call = call;
    this.cursor = arguments.cursor();
    this.arguments = arguments;
    this.arena = arena;
    this.inputs = new AggregateInputs(call, arena);
    this.results = FlatVector.of(call.type(), arena);
    this.gatherer = new Gatherer(arena);
  }

  @Override
  public void begin(WindowSpan chunk) {
    int rows = chunk.chunkRows();
    int partitions = chunk.partitions().rank(rows);
    results.reset();
    try (Arena scratch = arena.child()) {
      Accumulator accumulator = call.function().newAccumulator(scratch);
      accumulator.grow(partitions);
      for (int from = 0, pageRows = arguments.pageRows(); from < rows; from += pageRows) {
        int count = Math.min(pageRows, rows - from);
        number(chunk.partitions(), from, count);
        inputs.add(accumulator, groups, cursor.range(from, count));
      }
      accumulator.writeResults(0, partitions, results);
    }
  }

  @Override
  public Vector compute(WindowSpan span, Frames frames) {
    number(span.partitions(), span.first(), span.count());
    return gatherer.gather(results, groups, span.count());
  }

  private void number(RowSet starts, int from, int count) {
    groups = Rows.ensure(groups, count);
    for (int i = 0; i < count; i++) {
      groups[i] = starts.rank(from + i + 1) - 1;
    }
  }
}
