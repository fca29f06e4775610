package dev.glint.functions.aggregate;

import dev.glint.error.AggregateErrors;
import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.window.FramedAggregate;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowKernel;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;

/**
 * Exact quantiles of doubles or intervals.
 *
 * @param weighted whether a second argument says how many times each value counts
 */
record Percentile(DataType value, QuantileSpec fractions, boolean weighted)
    implements FramedAggregate {
  @Override
  public String name() {
    return "percentile";
  }

  @Override
  public DataType type() {
    return fractions.resultType(value);
  }

  private List<DataType> columnTypes() {
    return weighted ? List.of(value, DataTypes.LongType) : List.of(value);
  }

  @Override
  public DataType stateType() {
    return EntryListAccumulator.stateType(columnTypes());
  }

  @Override
  public boolean keepsValues() {
    return true;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    if (weighted) {
      return weightedAccumulator(arena);
    }
    QuickSelect numbers = new QuickSelect(arena);
    return new RowListAccumulator(columnTypes(), 0, List.of(), arena) {
      @Override
      void write(int[] entries, int from, int to, FlatVector out) {
        numbers.load(columns()[0].fixed(), entries, from, to);
        fractions.write(numbers, out);
      }
    };
  }

  private Accumulator weightedAccumulator(Arena arena) {
    FenwickTree counts = new FenwickTree(arena);
    List<SortKey> ascending = List.of(SortKey.ascending(new ColumnRef(0, value)));
    return new RowListAccumulator(columnTypes(), 0, ascending, arena) {
      @Override
      void write(int[] entries, int from, int to, FlatVector out) {
        counts.reset(to - from, rank -> NumberKeys.of(columns()[0].fixed(), entries[from + rank]));
        for (int i = from; i < to; i++) {
          counts.add(i - from, frequency(columns()[1], entries[i]));
        }
        fractions.write(counts, out);
      }
    };
  }

  private static long frequency(FlatVector frequencies, int row) {
    long frequency = frequencies.isNull(row) ? 0 : frequencies.getLong(row);
    if (frequency < 0) {
      throw AggregateErrors.negativeFrequency(frequency);
    }
    return frequency;
  }

  @Override
  public WindowKernel overFrames(WindowArguments arguments, Arena arena) {
    FenwickTree counts = new FenwickTree(arena);
    return new SlidingValueCounts(columnTypes(), type(), arguments, arena) {
      @Override
      void reset(int distinct) {
        counts.reset(distinct, rank -> NumberKeys.of(column(0).fixed(), rowOfRank(rank)));
      }

      @Override
      void change(int rank, int row, int sign) {
        counts.add(rank, weighted ? sign * frequency(column(1), row) : sign);
      }

      @Override
      void write(FlatVector out) {
        fractions.write(counts, out);
      }
    };
  }
}
