package dev.glint.execution.window;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Finds the rows of a sorted stream whose keys differ from those of the row before. */
public final class GroupBoundaries {
  private final int[] columns;
  private final VectorOrder[] orders;
  private final FlatVector[] previous;
  private final boolean sorted;
  private long[] words = {};

  /** Keys are {@code sorted} if equal ones are always neighbours, as those of partitions are. */
  public GroupBoundaries(int[] columns, List<DataType> types, boolean sorted, Arena arena) {
    this.columns = columns;
    this.orders = new VectorOrder[columns.length];
    this.previous = new FlatVector[columns.length];
    this.sorted = sorted;
    for (int key = 0; key < columns.length; key++) {
      orders[key] = TypeOperators.of(types.get(columns[key])).order();
      previous[key] = FlatVector.of(types.get(columns[key]), arena);
    }
  }

  /** Sets {@code changed[row]} for each such row of the next batch, and clears none. */
  public void mark(Batch batch, boolean[] changed) {
    int last = batch.size() - 1;
    boolean uniform = sorted;
    for (int key = 0; key < columns.length; key++) {
      Vector values = batch.column(columns[key]);
      changed[0] |=
          previous[key].size() > 0 && orders[key].compare(previous[key], 0, values, 0) != 0;
      uniform = uniform && orders[key].compare(values, 0, values, last) == 0;
      if (!uniform) {
        markWithin(values, orders[key], last + 1, changed);
      }
      previous[key].reset();
      previous[key].append(values, last);
    }
  }

  private void markWithin(Vector values, VectorOrder order, int count, boolean[] changed) {
    if (values instanceof FixedVector fixed && !fixed.mayHaveNulls() && toWords(fixed)) {
      long[] keys = words;
      for (int row = 1; row < count; row++) {
        changed[row] |= keys[row] != keys[row - 1];
      }
    } else {
      for (int row = 1; row < count; row++) {
        changed[row] = changed[row] || order.compare(values, row - 1, values, row) != 0;
      }
    }
  }

  private boolean toWords(FixedVector values) {
    words = Rows.ensure(words, values.size());
    if (values.layout() == Layout.FLOAT64) {
      for (int row = 0; row < values.size(); row++) {
        words[row] = VectorOrder.orderedBits(values.getDouble(row));
      }
      return true;
    }
    if (values.layout().isInteger()) {
      values.copyIntegers(words);
    }
    return values.layout().isInteger();
  }
}
