package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import java.util.ArrayList;
import java.util.List;

/**
 * An array with the maximum of every eight values above it, level on level, for finding the next
 * value that reaches a limit.
 */
final class MaximumTree {
  /** The value of a position that no search finds. Limits must be greater. */
  static final long ABSENT = Long.MIN_VALUE;

  private static final int BITS = 3;
  private static final int FAN_OUT = 1 << BITS;

  private final long[][] levels;

  /** A tree that keeps, and may change, {@code values}. */
  MaximumTree(long[] values, Arena arena) {
    List<long[]> built = new ArrayList<>();
    built.add(values);
    for (long[] below = values; below.length > FAN_OUT; ) {
      long[] level = new long[(below.length + FAN_OUT - 1) >>> BITS];
      arena.reserve(8L * level.length);
      for (int node = 0; node < level.length; node++) {
        level[node] = maximum(below, node);
      }
      built.add(level);
      below = level;
    }
    levels = built.toArray(new long[0][]);
  }

  MaximumTree copy(Arena arena) {
    arena.reserve(8L * levels[0].length);
    return new MaximumTree(levels[0].clone(), arena);
  }

  /**
   * The first position from {@code from} whose value is at least {@code limit}; {@code to} if none
   * is before that.
   */
  int next(int from, int to, long limit) {
    int level = 0;
    int node = from;
    while ((long) node << (BITS * level) < to) {
      if (levels[level][node] >= limit) {
        if (level == 0) {
          return node;
        }
        level--;
        node <<= BITS;
      } else if ((++node & (FAN_OUT - 1)) == 0 && level + 1 < levels.length) {
        level++;
        node >>>= BITS;
      }
    }
    return to;
  }

  void remove(int position) {
    levels[0][position] = ABSENT;
    for (int level = 1; level < levels.length; level++) {
      int node = position >>> (BITS * level);
      levels[level][node] = maximum(levels[level - 1], node);
    }
  }

  private static long maximum(long[] below, int node) {
    long greatest = ABSENT;
    for (int i = node << BITS; i < Math.min(below.length, (node + 1L) << BITS); i++) {
      greatest = Math.max(greatest, below[i]);
    }
    return greatest;
  }
}
