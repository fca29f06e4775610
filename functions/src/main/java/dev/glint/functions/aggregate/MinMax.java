package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.GroupValues;
import dev.glint.execution.aggregate.RunningAccumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import java.util.Arrays;

/** The least or the greatest value. Its state is its result. */
record MinMax(DataType type, boolean greatest) implements AggregateFunction {
  @Override
  public String name() {
    return greatest ? "max" : "min";
  }

  @Override
  public DataType stateType() {
    return type;
  }

  @Override
  public AggregateFunction storedAs() {
    return this;
  }

  @Override
  public boolean ignoresDuplicates() {
    return true;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    Layout layout = Layout.of(type);
    return layout.isInteger() || layout == Layout.FLOAT64
        ? new OfWords(arena, layout, greatest)
        : new OfAny(arena, type, greatest);
  }

  /** Values that fit a long. The least is found as the greatest of the complements. */
  private static final class OfWords implements ValueAccumulator, RunningAccumulator {
    private final Arena arena;
    private final boolean doubles;
    private final long flip;
    private long[] best = {};
    private byte[] seen = {};
    private long[] words = {};

    OfWords(Arena arena, Layout layout, boolean greatest) {
      this.arena = arena;
      this.doubles = layout == Layout.FLOAT64;
      this.flip = greatest ? 0 : -1;
    }

    @Override
    public void grow(int groups) {
      int before = best.length;
      best = arena.grow(best, groups);
      seen = arena.grow(seen, groups);
      Arrays.fill(best, before, best.length, Long.MIN_VALUE);
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      FixedVector values = states.fixed();
      words = Rows.ensure(words, values.size());
      long[] keys = words;
      if (doubles) {
        for (int row = 0; row < count; row++) {
          keys[row] = reorder(Double.doubleToLongBits(values.getDouble(row)));
        }
      } else {
        values.copyIntegers(keys);
      }
      boolean nulls = values.mayHaveNulls();
      for (int row = 0; row < count; row++) {
        if (!nulls || !values.isNull(row)) {
          int group = groups[row];
          best[group] = Math.max(best[group], keys[row] ^ flip);
          seen[group] = 1;
        }
      }
    }

    @Override
    public void accumulate(int from, int to) {
      for (int group = from + 1; group < to; group++) {
        best[group] = Math.max(best[group], best[group - 1]);
        seen[group] |= seen[group - 1];
      }
    }

    /** Between a double's bits and a long that orders as the double does; its own inverse. */
    private static long reorder(long bits) {
      return bits ^ (bits >> 63 >>> 1);
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      for (int group = first; group < first + count; group++) {
        if (seen[group] == 0) {
          out.appendNull();
        } else {
          ((FixedVector) out)
              .appendInteger(doubles ? reorder(best[group] ^ flip) : best[group] ^ flip);
        }
      }
    }
  }

  private static final class OfAny implements ValueAccumulator, RunningAccumulator {
    private final GroupValues best;
    private final VectorOrder order;
    private final int sign;

    OfAny(Arena arena, DataType type, boolean greatest) {
      this.best = new GroupValues(type, arena);
      this.order = TypeOperators.of(type).order();
      this.sign = greatest ? 1 : -1;
    }

    @Override
    public void grow(int groups) {
      best.grow(groups);
    }

    @Override
    public void merge(int[] groups, Vector states, int count) {
      FlatVector values = states.base();
      if (states instanceof DictionaryVector dictionary && values instanceof BytesVector bytes) {
        bytes.prefetch(dictionary.indices(), null, count);
      }
      for (int row = 0; row < count; row++) {
        int index = states.index(row);
        int group = groups[row];
        if (!values.isNull(index)
            && (!best.has(group)
                || sign * order.compareValues(values, index, best.values(), best.position(group))
                    > 0)) {
          best.set(group, values, index);
        }
      }
      best.compactIfWasteful();
    }

    @Override
    public void accumulate(int from, int to) {
      FlatVector values = best.values();
      for (int group = from + 1; group < to; group++) {
        if (best.has(group - 1)
            && (!best.has(group)
                || sign
                        * order.compareValues(
                            values, best.position(group), values, best.position(group - 1))
                    <= 0)) {
          best.share(group - 1, group);
        }
      }
    }

    @Override
    public void writeResults(int first, int count, FlatVector out) {
      best.write(first, count, out);
    }
  }
}
