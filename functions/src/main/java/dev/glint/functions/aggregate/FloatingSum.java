package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.RunningAccumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;

/** The sum or mean of doubles. */
record FloatingSum(boolean mean) implements AggregateFunction {
  private static final StructType STATE =
      new StructType().add("sum", DataTypes.DoubleType).add("count", DataTypes.LongType);

  @Override
  public String name() {
    return mean ? "avg" : "sum";
  }

  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public DataType stateType() {
    return STATE;
  }

  @Override
  public AggregateFunction storedAs() {
    return new FloatingSum(false);
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new Sums(arena, mean);
  }

  private static final class Sums implements RunningAccumulator {
    private final Arena arena;
    private final boolean mean;

    /** A group's sum and count lie side by side, so that an update touches one cache line. */
    private double[] cells = {};

    Sums(Arena arena, boolean mean) {
      this.arena = arena;
      this.mean = mean;
    }

    @Override
    public void grow(int groups) {
      cells = arena.grow(cells, Math.multiplyExact(groups, 2));
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      FixedVector values = arguments[0].fixed();
      long address = values.address();
      boolean nulls = values.mayHaveNulls();
      double[] sums = cells;
      for (int row = 0; row < count; row++) {
        if (!nulls || !values.isNull(row)) {
          int at = 2 * groups[row];
          sums[at] += Memory.getDouble(address + 8L * row);
          sums[at + 1]++;
        }
      }
    }

    @Override
    public void addToFirst(int[] zeros, Vector[] arguments, int count) {
      FixedVector values = arguments[0].fixed();
      long address = values.address();
      double sum = cells[0];
      int rows = 0;
      for (int row = 0; row < count; row++) {
        int valid = values.validBit(row);
        sum += Double.longBitsToDouble(Memory.getLong(address + 8L * row) & -valid);
        rows += valid;
      }
      cells[0] = sum;
      cells[1] += rows;
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      StructVector struct = (StructVector) states.flat();
      long sums = struct.field(0).fixed().address();
      long counts = struct.field(1).fixed().address();
      for (int row = 0; row < count; row++) {
        cells[2 * groups[row]] += Memory.getDouble(sums + 8L * row);
        cells[2 * groups[row] + 1] += (double) Memory.getLong(counts + 8L * row);
      }
    }

    @Override
    public void accumulate(int from, int to) {
      for (int at = 2 * from + 2; at < 2 * to; at++) {
        cells[at] += cells[at - 2];
      }
    }

    @Override
    public void writeStates(int first, int count, FlatVector out) {
      StructVector struct = (StructVector) out;
      long sums = struct.field(0).fixed().extend(count);
      long counts = struct.field(1).fixed().extend(count);
      for (int i = 0; i < count; i++) {
        Memory.putDouble(sums + 8L * i, cells[2 * (first + i)]);
        Memory.putLong(counts + 8L * i, (long) cells[2 * (first + i) + 1]);
      }
      struct.endValues(count);
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      FixedVector results = (FixedVector) out;
      for (int at = 2 * first; at < 2 * (first + count); at += 2) {
        if (cells[at + 1] == 0) {
          results.appendNull();
        } else {
          results.appendDouble(mean ? cells[at] / cells[at + 1] : cells[at]);
        }
      }
    }
  }
}
