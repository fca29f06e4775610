package dev.glint.functions.aggregate;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import java.util.Arrays;

/**
 * Numbers that are sorted only as far as the questions need: each answer narrows the part that the
 * next is looked for in (Hoare's selection), so a median takes linear time.
 */
final class QuickSelect implements Distribution {
  private static final int SORTED_UP_TO = 16;

  private final Arena arena;
  private long[] keys = {};
  private int size;

  /** The place of the last answer; nothing before it is greater, and nothing after it less. */
  private int settled;

  QuickSelect(Arena arena) {
    this.arena = arena;
  }

  /** Starts over with the listed rows of a vector. */
  void load(FixedVector values, int[] rows, int from, int to) {
    size = to - from;
    settled = -1;
    keys = arena.grow(keys, size);
    for (int i = 0; i < size; i++) {
      keys[i] = NumberKeys.of(values, rows[from + i]);
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public long keyAt(long place) {
    Cancellation.checkCaller();
    int wanted = (int) place;
    if (wanted == settled + 1) {
      bringLeastForward(wanted);
    } else if (wanted != settled) {
      select(wanted, wanted > settled ? settled + 1 : 0, wanted > settled ? size : settled);
    }
    settled = wanted;
    return keys[wanted];
  }

  private void bringLeastForward(int from) {
    int least = from;
    for (int i = from + 1; i < size; i++) {
      least = keys[i] < keys[least] ? i : least;
    }
    long key = keys[least];
    keys[least] = keys[from];
    keys[from] = key;
  }

  private void select(int wanted, int start, int end) {
    int from = start;
    int to = end;
    // Bad pivots cannot make this quadratic: after twice the expected rounds, the rest is sorted.
    int rounds = 2 * (32 - Integer.numberOfLeadingZeros(to - from));
    while (to - from > SORTED_UP_TO && rounds-- > 0) {
      Cancellation.checkCaller();
      long a = keys[from];
      long b = keys[(from + to) >>> 1];
      long pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), keys[to - 1]));
      int split = moveForward(from, to, pivot);
      if (wanted < split) {
        to = split;
      } else if (split > from) {
        from = split;
      } else {
        // The pivot is the least key, so its copies are set apart instead.
        from = pivot == Long.MAX_VALUE ? to : moveForward(from, to, pivot + 1);
        if (wanted < from) {
          return;
        }
      }
    }
    Arrays.sort(keys, from, to);
  }

  /** Moves the keys below a bound to the front, without a branch, and returns where they end. */
  private int moveForward(int from, int to, long bound) {
    long[] values = keys;
    int split = from;
    for (int i = from; i < to; i++) {
      long key = values[i];
      values[i] = values[split];
      values[split] = key;
      long difference = key - bound;
      split += (int) ((difference ^ ((key ^ bound) & (difference ^ key))) >>> 63);
    }
    return split;
  }
}
