package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.RunningAccumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;

/** An accumulator whose state is a few doubles a group, of which the first counts its rows. */
abstract class DoubleStateAccumulator implements RunningAccumulator {
  private final Arena arena;
  private final int width;
  private final double[] other;

  /** A group's cells lie side by side, from {@code group * width} on. */
  protected double[] cells = {};

  DoubleStateAccumulator(int width, Arena arena) {
    this.arena = arena;
    this.width = width;
    this.other = new double[width];
  }

  static StructType stateType(String... names) {
    StructType type = new StructType();
    for (String name : names) {
      type = type.add(name, DataTypes.DoubleType, false);
    }
    return type;
  }

  /** Adds the state {@code theirs} to the cells from {@code at} on. Both have seen rows. */
  abstract void combine(int at, double[] theirs);

  /** Appends the result of the cells from {@code at} on, which have seen rows. */
  abstract void write(int at, FixedVector out);

  @Override
  public final void grow(int groups) {
    cells = arena.grow(cells, Math.multiplyExact(groups, width));
  }

  @Override
  public final void merge(int[] groups, Vector states, int count) {
    StructVector struct = (StructVector) states.base();
    for (int row = 0; row < count; row++) {
      int index = states.index(row);
      for (int cell = 0; cell < width; cell++) {
        other[cell] = struct.field(cell).getDouble(index);
      }
      addOther(groups[row] * width);
    }
  }

  @Override
  public final void accumulate(int from, int to) {
    for (int at = (from + 1) * width; at < to * width; at += width) {
      for (int cell = 0; cell < width; cell++) {
        other[cell] = cells[at + cell];
        cells[at + cell] = cells[at + cell - width];
      }
      addOther(at);
    }
  }

  private void addOther(int at) {
    if (cells[at] == 0) {
      System.arraycopy(other, 0, cells, at, width);
    } else if (other[0] != 0) {
      combine(at, other);
    }
  }

  @Override
  public final void writeStates(int first, int count, FlatVector out) {
    StructVector struct = (StructVector) out;
    for (int cell = 0; cell < width; cell++) {
      long to = struct.field(cell).fixed().extend(count);
      for (int i = 0; i < count; i++) {
        Memory.putDouble(to + 8L * i, cells[(first + i) * width + cell]);
      }
    }
    struct.endValues(count);
  }

  @Override
  public final void writeResults(int first, int count, FlatVector out) {
    for (int at = first * width; at < (first + count) * width; at += width) {
      if (cells[at] == 0) {
        out.appendNull();
      } else {
        write(at, (FixedVector) out);
      }
    }
  }

  /** Appends a quotient, or NULL where it would divide by zero. */
  static void writeRatio(double dividend, double divisor, FixedVector out) {
    if (divisor == 0) {
      out.appendNull();
    } else {
      out.appendDouble(dividend / divisor);
    }
  }
}
