package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.window.FramedAggregate;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowKernel;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;

/** The most frequent value; of several, the least or the greatest. */
record ModeAggregate(DataType type, boolean greatest) implements FramedAggregate {
  @Override
  public String name() {
    return "mode";
  }

  @Override
  public DataType stateType() {
    return CountedValues.stateType(type);
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new CountedValues(type, false, arena) {
      @Override
      void write(int[] entries, int from, int to, FlatVector out) {
        if (from == to) {
          out.appendNull();
          return;
        }
        int best = entries[from];
        for (int i = from + 1; i < to; i++) {
          best = beats(count(entries[i]), count(best)) ? entries[i] : best;
        }
        out.append(values(), best);
      }
    };
  }

  private boolean beats(long countOfGreater, long countOfLesser) {
    return greatest ? countOfGreater >= countOfLesser : countOfGreater > countOfLesser;
  }

  /**
   * Keeps a tournament between the distinct values, in which the most frequent rises to the top.
   */
  @Override
  public WindowKernel overFrames(WindowArguments arguments, Arena arena) {
    return new SlidingValueCounts(List.of(type), type, arguments, arena) {
      private int[] counts = {};
      private int[] winners = {};
      private int leaves;

      @Override
      void reset(int distinct) {
        leaves = Integer.highestOneBit(Math.max(distinct, 1)) * 2;
        counts = arena.grow(counts, leaves);
        winners = arena.grow(winners, 2 * leaves);
        Arrays.fill(counts, 0, leaves, 0);
        for (int node = 2 * leaves - 1; node > 0; node--) {
          winners[node] = node >= leaves ? node - leaves : play(node);
        }
      }

      private int play(int node) {
        int lesser = winners[2 * node];
        int greater = winners[2 * node + 1];
        return beats(counts[greater], counts[lesser]) ? greater : lesser;
      }

      @Override
      void change(int rank, int row, int sign) {
        counts[rank] += sign;
        for (int node = (leaves + rank) / 2; node > 0; node /= 2) {
          winners[node] = play(node);
        }
      }

      @Override
      void write(FlatVector out) {
        if (counts[winners[1]] == 0) {
          out.appendNull();
        } else {
          out.append(column(0), rowOfRank(winners[1]));
        }
      }
    };
  }
}
