package dev.glint.execution.join;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.sort.RowRadixSort;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import java.util.List;

/**
 * The index of a join on inequalities. The build rows are one chain, sorted by the first bound, and
 * each probe row gets a stretch of it:
 *
 * <pre>
 * low      1   3   4   8   9        for low &lt;= 5 and 5 &lt;= high:
 * high     2   7   4   9   12       it stops where low passes 5,
 * reach    2   7   7   9   12       and starts where the greatest high so far reaches 5
 *              [-----)
 * </pre>
 *
 * That is exact for points and for intervals that do not overlap. One long interval among short
 * ones makes candidates of all that start within it.
 */
final class RangeIndex extends JoinIndex {
  private final List<JoinBound> bounds;
  private final int count;
  private final int[] order;
  private final long[] lows;
  private final long[] reaches;

  /**
   * Reverses the order of both sides, if the first bound is not of the kind that the chain needs.
   */
  private final long flip;

  /** Of two bounds, the first has the lesser build column, and the second the greater. */
  RangeIndex(List<JoinBound> bounds, FlatVector[] columns, int size, Arena arena) {
    this.bounds = bounds;
    this.flip = bounds.get(0).buildIsLess() ? 0 : -1;
    FlatVector low = columns[bounds.get(0).buildColumn()];
    FlatVector high = columns[bounds.get(bounds.size() - 1).buildColumn()];
    order = Rows.sequence(arena.grow(new int[0], size), 0, size);
    count = Rows.dropNulls(high, order, Rows.dropNulls(low, order, size));
    lows = arena.grow(new long[0], count);
    reaches = arena.grow(new long[0], bounds.size() == 1 ? 0 : count);
    requireNonNull(TypeOperators.of(low.type()).normalizedKeys())
        .extract(low, 0, flip, order, 0, count, lows);
    new RowRadixSort(lows, order).sort(0, count);
    for (int i = 0; i < reaches.length; i++) {
      reaches[i] = Math.max(high.getLong(order[i]), i == 0 ? Long.MIN_VALUE : reaches[i - 1]);
    }
    allocateChains(size, arena);
    for (int i = 0; i < count; i++) {
      next[order[i]] = rowAt(i + 1);
    }
    hasDuplicates = count > 1;
  }

  private int rowAt(int position) {
    return position < count ? order[position] : END;
  }

  @Override
  int[] probeColumns(List<JoinKey> keys) {
    return bounds.stream().mapToInt(JoinBound::probeColumn).toArray();
  }

  @Override
  Lookup newLookup() {
    return new Lookup() {
      private int[] stops = {};

      @Override
      public int find(Vector[] values, int size, int[] rows, int[] firsts) {
        stops = Rows.ensure(stops, size);
        FixedVector upper = values[0].fixed();
        FixedVector lower = values[values.length - 1].fixed();
        int found = 0;
        for (int row = 0; row < size && count > 0; row++) {
          if (upper.isNull(row) || lower.isNull(row)) {
            continue;
          }
          int end = countBelow(lows, upper.getLong(row) ^ flip, true);
          int start = values.length == 1 ? 0 : countBelow(reaches, lower.getLong(row), false);
          if (start < end) {
            stops[row] = rowAt(end);
            rows[found] = row;
            firsts[found++] = order[start];
          }
        }
        return found;
      }

      @Override
      public int[] stops() {
        return stops;
      }
    };
  }

  /** How many of some ascending values, of which there is at least one, come before a limit. */
  private static int countBelow(long[] values, long limit, boolean inclusive) {
    if (!inclusive && limit == Long.MIN_VALUE) {
      return 0;
    }
    long greatest = inclusive ? limit : limit - 1;
    int first = 0;
    for (int length = values.length; length > 1; length -= length >>> 1) {
      int middle = first + (length >>> 1);
      first = values[middle] <= greatest ? middle : first;
    }
    return values[first] <= greatest ? first + 1 : first;
  }
}
