package dev.glint.execution.aggregate;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;

/**
 * The number of rows in which no argument is NULL. Planning knows this aggregate, to keep it 0 over
 * no rows.
 */
public record Count() implements AggregateFunction {
  @Override
  public String name() {
    return "count";
  }

  @Override
  public DataType type() {
    return DataTypes.LongType;
  }

  @Override
  public DataType stateType() {
    return DataTypes.LongType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public AggregateFunction storedAs() {
    return this;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new Counts(arena);
  }

  private static final class Counts implements RunningAccumulator {
    private final Arena arena;
    private long[] counts = {};
    private int[] rows = {};

    Counts(Arena arena) {
      this.arena = arena;
    }

    @Override
    public void grow(int groups) {
      counts = arena.grow(counts, groups);
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      long[] totals = counts;
      int counted = countedRows(arguments, count);
      if (counted == count) {
        for (int row = 0; row < count; row++) {
          totals[groups[row]]++;
        }
      } else {
        for (int i = 0; i < counted; i++) {
          totals[groups[rows[i]]]++;
        }
      }
    }

    @Override
    public void addToFirst(int[] zeros, Vector[] arguments, int count) {
      counts[0] += countedRows(arguments, count);
    }

    /** How many rows have no NULL; unless that is all of them, {@link #rows} lists them. */
    private int countedRows(Vector[] arguments, int count) {
      int counted = count;
      for (Vector argument : arguments) {
        if (argument.mayHaveNulls()) {
          rows = counted == count ? Rows.sequence(rows, 0, count) : rows;
          counted = Rows.dropNulls(argument, rows, counted);
        }
      }
      return counted;
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      long address = states.fixed().address();
      for (int row = 0; row < count; row++) {
        counts[groups[row]] += Memory.getLong(address + 8L * row);
      }
    }

    @Override
    public void accumulate(int from, int to) {
      for (int group = from + 1; group < to; group++) {
        counts[group] += counts[group - 1];
      }
    }

    @Override
    public void writeStates(int first, int count, FlatVector out) {
      writeResults(first, count, out);
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      Memory.copy(counts, first, ((FixedVector) out).extend(count), count);
    }
  }
}
