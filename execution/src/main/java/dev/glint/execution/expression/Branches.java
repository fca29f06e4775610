package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;

/** Assembles the result of CASE or COALESCE. A row is open until a branch settles its value. */
final class Branches {
  private final FlatVector settled;
  private final Selection openView;
  private final Selection takenView;
  private final Gatherer inRowOrder;
  private Batch batch = Batch.of(0);
  private int[] open = {};
  private int openCount;
  private int[] chosen = {};
  private int[] taken = {};
  private int[] positions = {};

  Branches(DataType type, Arena arena) {
    this.settled = FlatVector.of(type, arena);
    this.openView = new Selection(arena);
    this.takenView = new Selection(arena);
    this.inRowOrder = new Gatherer(arena);
  }

  void start(Batch rows) {
    batch = rows;
    openCount = rows.size();
    open = Rows.sequence(open, 0, openCount);
    chosen = Rows.ensure(chosen, openCount);
    taken = Rows.ensure(taken, openCount);
    positions = Rows.ensure(positions, openCount);
    settled.reset();
  }

  boolean hasOpenRows() {
    return openCount > 0;
  }

  Batch openRows() {
    return openView.subset(batch, open, openCount);
  }

  /** Where the caller lists those of the {@link #openRows} that the next branch takes. */
  int[] chosen() {
    return chosen;
  }

  /** Settles the chosen rows by evaluating a branch on them. */
  void settle(Evaluator branch, int count) {
    if (count > 0) {
      for (int i = 0; i < count; i++) {
        taken[i] = open[chosen[i]];
      }
      place(branch.evaluate(takenView.of(batch, taken, count)), taken, count);
      openCount = Rows.drop(open, openCount, chosen, count);
    }
  }

  /** Settles the chosen rows with their values in a vector of all open rows. */
  void settle(Vector candidates, int count) {
    int first = settled.size();
    settled.appendAll(candidates);
    for (int i = 0; i < count; i++) {
      positions[open[chosen[i]]] = first + chosen[i];
    }
    openCount = Rows.drop(open, openCount, chosen, count);
  }

  Vector finish(Evaluator last) {
    if (openCount == batch.size()) {
      return last.evaluate(batch);
    }
    if (openCount > 0) {
      place(last.evaluate(openRows()), open, openCount);
    }
    return inRowOrder.gather(settled, positions, batch.size());
  }

  private void place(Vector values, int[] rows, int count) {
    int first = settled.size();
    int step = values instanceof ConstantVector ? 0 : 1;
    settled.appendRange(values, 0, step == 0 ? 1 : count);
    for (int i = 0; i < count; i++) {
      positions[rows[i]] = first + i * step;
    }
  }
}
