package dev.glint.execution.aggregate;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;

/** The accumulator of an aggregate that keeps one of each group's values, chosen by their order. */
public abstract class OrderedValueAccumulator implements Accumulator {
  private final GroupValues picked;

  protected OrderedValueAccumulator(DataType type, Arena arena) {
    this.picked = new GroupValues(type, arena);
  }

  /** A struct of the value, which is itself NULL for a group that has none. */
  public static DataType stateType(DataType type) {
    return new StructType().add("value", type);
  }

  /** Whether the next value of a group takes the place of what it has. */
  protected abstract boolean takes(boolean groupHasValue, boolean isNull);

  @Override
  public final void grow(int groups) {
    picked.grow(groups);
  }

  @Override
  public final void add(int[] groups, Vector[] arguments, int count) {
    for (int row = 0; row < count; row++) {
      offer(groups[row], arguments[0], row);
    }
    picked.compactIfWasteful();
  }

  @Override
  public final void merge(int[] groups, Vector states, int count) {
    Vector values = ((StructVector) states.base()).field(0);
    for (int row = 0; row < count; row++) {
      if (!states.isNull(row)) {
        offer(groups[row], values, states.index(row));
      }
    }
    picked.compactIfWasteful();
  }

  private void offer(int group, Vector values, int row) {
    if (takes(picked.has(group), values.isNull(row))) {
      picked.set(group, values, row);
    }
  }

  @Override
  public final void writeStates(int first, int count, FlatVector out) {
    StructVector struct = (StructVector) out;
    int start = struct.size();
    picked.write(first, count, struct.field(0));
    struct.endValues(count);
    for (int i = 0; i < count; i++) {
      if (!picked.has(first + i)) {
        struct.setNull(start + i);
      }
    }
  }

  @Override
  public final void writeResults(int first, int count, FlatVector out) {
    picked.write(first, count, out);
  }
}
