package dev.glint.execution.join;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.sort.RowRadixSort;
import dev.glint.execution.type.StoredValueWords;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The index of a join's inequalities. The rows of each key are sorted by the first bound, which
 * gives a probe row a stretch of them. A tree of maxima then skips those that fail the second
 * bound:
 *
 * <pre>
 * low      1   3   4   8   9        for low &lt;= 5 and 5 &lt;= high:
 * high     2   7   4   9   12       the stretch ends where low passes 5,
 *          [---------)              and only one high in it reaches 5
 * </pre>
 */
final class RangeIndex implements SecondaryIndex {
  private final List<JoinBound> bounds;
  private final KeyGroups groups;
  private final long[] lows;
  private final MaximumTree highs;

  /**
   * Reverses the order of both sides, if the only bound has the greater value on the build side.
   */
  private final long flip;

  /** Sorts the rows of each group. */
  RangeIndex(List<JoinBound> joinBounds, JoinTable table, KeyGroups groups, Arena arena) {
    // Of two bounds, the first must have the lesser build value.
    this.bounds =
        joinBounds.stream().sorted(Comparator.comparing(bound -> !bound.buildIsLess())).toList();
    this.flip = bounds.get(0).buildIsLess() ? 0 : -1;
    this.groups = groups;
    int[] rows = groups.rows();
    lows = arena.grow(new long[0], groups.count());
    long[] upper = arena.grow(new long[0], groups.count());
    try (Arena scratch = arena.child()) {
      FlatVector low = table.compute(bounds.get(0).buildValue(), scratch);
      FlatVector high =
          bounds.size() == 1 ? low : table.compute(bounds.get(1).buildValue(), scratch);
      StoredValueWords.INTEGER.extract(low, 0, flip, rows, 0, groups.count(), lows);
      for (int i = 0; i < groups.count() && low.mayHaveNulls(); i++) {
        lows[i] = low.isNull(rows[i]) ? Long.MAX_VALUE : lows[i];
      }
      scratch.reserve(12L * lows.length);
      RowRadixSort sorter = new RowRadixSort(lows, rows);
      for (int first = 0; first < groups.ends().length; first++) {
        if (groups.ends()[first] > 0) {
          sorter.sort(groups.starts()[first], groups.ends()[first]);
        }
      }
      for (int i = 0; i < groups.count(); i++) {
        upper[i] =
            low.isNull(rows[i]) || high.isNull(rows[i])
                ? MaximumTree.ABSENT
                : present(high.getLong(rows[i]));
      }
    }
    highs = new MaximumTree(upper, arena);
  }

  private static long present(long value) {
    return Math.max(value, MaximumTree.ABSENT + 1);
  }

  @Override
  public Candidates candidates(KeyCandidates equalKeys, ExpressionBinder binder) {
    return new Stretches(equalKeys, binder);
  }

  /**
   * The end of the rows in a group, which is not empty, whose first bound is at most {@code limit}.
   */
  private int endOfStretch(int start, int end, long limit) {
    int first = start;
    for (int length = end - start; length > 1; length -= length >>> 1) {
      int middle = first + (length >>> 1);
      first = lows[middle] <= limit ? middle : first;
    }
    return lows[first] <= limit ? first + 1 : first;
  }

  /**
   * Where a group's nearest rows start. Those equal to the limit come on top, since the residual
   * may rule them out.
   */
  private int startOfNearest(int start, int end, long limit, int count) {
    int farthest = firstAtLeast(start, end, limit) - count;
    return farthest <= start ? start : firstAtLeast(start, end, lows[farthest]);
  }

  private int firstAtLeast(int start, int end, long value) {
    return value == Long.MIN_VALUE ? start : endOfStretch(start, end, value - 1);
  }

  private final class Stretches implements Candidates {
    private final KeyCandidates equalKeys;
    private final Evaluator[] values;

    private final int nearest = bounds.get(0).nearest();
    private MaximumTree tree = highs;
    private @Nullable MatchedRows omitted;
    private int[] positions = {};
    private int[] ends = {};
    private long[] limits = {};

    Stretches(KeyCandidates equalKeys, ExpressionBinder binder) {
      this.equalKeys = equalKeys;
      this.values = binder.evaluators(bounds.stream().map(JoinBound::probeValue).toList());
    }

    @Override
    public void mayOmit(MatchedRows matched, Arena arena) {
      omitted = matched;
      tree = highs.copy(arena);
    }

    @Override
    public int start(Batch probe, int[] probeRows) {
      int count = equalKeys.start(probe, probeRows);
      if (count == 0) {
        return 0;
      }
      positions = Rows.ensure(positions, count);
      ends = Rows.ensure(ends, count);
      limits = Rows.ensure(limits, count);
      FixedVector upper = values[0].evaluate(probe).fixed();
      FixedVector lower = values.length == 1 ? upper : values[1].evaluate(probe).fixed();
      int found = 0;
      for (int i = 0; i < count; i++) {
        int row = probeRows[i];
        if (!upper.isNull(row) && !lower.isNull(row)) {
          int first = equalKeys.cursors()[i];
          int start = groups.starts()[first];
          probeRows[found] = row;
          long limit = upper.getLong(row) ^ flip;
          ends[found] = endOfStretch(start, groups.ends()[first], limit);
          if (nearest > 0) {
            start = startOfNearest(start, groups.ends()[first], limit, nearest);
          }
          limits[found] = present(values.length == 1 ? Long.MIN_VALUE : lower.getLong(row));
          positions[found] = tree.next(start, ends[found], limits[found]);
          found += isExhausted(found) ? 0 : 1;
        }
      }
      return found;
    }

    @Override
    public int take(int entry, int[] buildRows, int from, int to) {
      int at = from;
      int position = positions[entry];
      for (;
          position < ends[entry] && at < to;
          position = tree.next(position + 1, ends[entry], limits[entry])) {
        int row = groups.rows()[position];
        if (omitted != null && omitted.contains(row)) {
          tree.remove(position);
        } else {
          buildRows[at++] = row;
        }
      }
      positions[entry] = position;
      return at;
    }

    @Override
    public boolean isExhausted(int entry) {
      return positions[entry] == ends[entry];
    }
  }
}
