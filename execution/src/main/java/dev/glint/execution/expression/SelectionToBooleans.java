package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Rows;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataTypes;

/** Turns a selection into a boolean vector. */
final class SelectionToBooleans {
  private final FixedVector out;
  private int[] rows = {};

  SelectionToBooleans(Arena arena) {
    this.out = new FixedVector(DataTypes.BooleanType, arena);
  }

  /** The array to select into. */
  int[] rows(int size) {
    rows = Rows.ensure(rows, size);
    return rows;
  }

  /** True in the first {@code count} of the listed rows, and false in the others. */
  @OutOfLine
  FixedVector of(int count, int size) {
    long address = out.resize(size);
    Memory.fill(address, size, (byte) 0);
    for (int i = 0; i < count; i++) {
      Memory.putByte(address + rows[i], (byte) 1);
    }
    return out;
  }
}
