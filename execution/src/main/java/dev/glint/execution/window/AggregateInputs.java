package dev.glint.execution.window;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;

/** Adds rows of an aggregate's arguments to an accumulator, leaving out those that fail FILTER. */
final class AggregateInputs {
  private final boolean filtered;
  private final Vector[] arguments;
  private final Selection passed;
  private int[] rows = {};

  /** The batches have the call's arguments and then, if it has one, its filter. */
  AggregateInputs(AggregateCall call, Arena arena) {
    this.filtered = call.isFiltered();
    this.arguments = new Vector[call.arguments().size()];
    this.passed = new Selection(arena);
  }

  /** This may overwrite {@code groups}. */
  void add(Accumulator accumulator, int[] groups, Batch batch) {
    Batch source = batch;
    if (filtered) {
      rows = Rows.ensure(rows, batch.size());
      int count = Selector.selectTrue(batch.column(arguments.length), rows);
      if (count == 0) {
        return;
      }
      Rows.keep(groups, rows, count);
      source = passed.subset(batch, rows, count);
    }
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = source.column(i);
    }
    accumulator.add(groups, arguments, source.size());
  }
}
