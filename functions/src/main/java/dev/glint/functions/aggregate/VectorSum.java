package dev.glint.functions.aggregate;

import dev.glint.error.CollectionErrors;
import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;

/**
 * The sum or the mean of arrays of floats, place by place. An array with a NULL in it is skipped. A
 * state is the number of arrays and then the sums, or is empty.
 */
record VectorSum(boolean averages) implements AggregateFunction {
  @Override
  public String name() {
    return averages ? "vector_avg" : "vector_sum";
  }

  @Override
  public DataType type() {
    return new ArrayType(DataTypes.FloatType, false);
  }

  @Override
  public DataType stateType() {
    return new ArrayType(DataTypes.DoubleType, false);
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new Sums(arena);
  }

  private final class Sums implements Accumulator {
    private final Arena arena;

    /** For each group, where its state starts in {@code cells}, and its length. */
    private int[] starts = {};

    private int[] lengths = {};
    private double[] cells = {};
    private int used;

    Sums(Arena arena) {
      this.arena = arena;
    }

    @Override
    public void grow(int groups) {
      starts = arena.grow(starts, groups);
      lengths = arena.grow(lengths, groups);
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      ListVector lists = (ListVector) arguments[0].flat();
      Vector elements = lists.elements();
      for (int row = 0; row < count; row++) {
        int from = lists.start(row);
        int to = lists.start(row + 1);
        if (!lists.isNull(row) && !hasNull(elements, from, to)) {
          int at = stateOf(groups[row], to - from + 1);
          cells[at++]++;
          for (int i = from; i < to; i++) {
            cells[at++] += elements.getFloat(i);
          }
        }
      }
    }

    private static boolean hasNull(Vector elements, int from, int to) {
      for (int i = from; i < to; i++) {
        if (elements.isNull(i)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      ListVector lists = (ListVector) states.flat();
      for (int row = 0; row < count; row++) {
        int from = lists.start(row);
        int length = lists.start(row + 1) - from;
        int at = length == 0 ? 0 : stateOf(groups[row], length);
        for (int i = 0; i < length; i++) {
          cells[at + i] += lists.elements().getDouble(from + i);
        }
      }
    }

    private int stateOf(int group, int length) {
      if (lengths[group] == 0) {
        starts[group] = used;
        lengths[group] = length;
        used = Math.addExact(used, length);
        cells = arena.grow(cells, used);
      } else if (lengths[group] != length) {
        throw CollectionErrors.dimensionsDiffer(name(), lengths[group] - 1, length - 1);
      }
      return starts[group];
    }

    @Override
    public void writeStates(int first, int count, FlatVector out) {
      ListVector lists = (ListVector) out;
      for (int group = first; group < first + count; group++) {
        for (int i = 0; i < lengths[group]; i++) {
          ((FixedVector) lists.elements()).appendDouble(cells[starts[group] + i]);
        }
        lists.endValue();
      }
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      ListVector lists = (ListVector) out;
      for (int group = first; group < first + count; group++) {
        if (lengths[group] == 0) {
          lists.appendNull();
          continue;
        }
        double divisor = averages ? cells[starts[group]] : 1;
        for (int i = 1; i < lengths[group]; i++) {
          ((FixedVector) lists.elements())
              .appendFloat((float) (cells[starts[group] + i] / divisor));
        }
        lists.endValue();
      }
    }
  }
}
