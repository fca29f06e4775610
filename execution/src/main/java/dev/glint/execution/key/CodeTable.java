package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;

/** Maps codes, which are not negative, to groups. */
sealed interface CodeTable {
  /**
   * Writes each code's group to {@code groups}. New codes get the groups from {@code size} on;
   * their rows are listed in {@code newRows}, and their number is returned.
   */
  int assign(long[] codes, int count, int[] groups, int[] newRows, int size);

  /** An array with a slot for every code, holding its group plus one. */
  final class Direct implements CodeTable {
    private final int[] slots;

    Direct(int cardinality, Arena arena) {
      arena.reserve(4L * cardinality);
      slots = new int[cardinality];
    }

    @Override
    public int assign(long[] codes, int count, int[] groups, int[] newRows, int size) {
      int[] table = slots;
      int added = 0;
      for (int row = 0; row < count; row++) {
        int code = (int) codes[row];
        int slot = table[code];
        if (slot == 0) {
          newRows[added++] = row;
          slot = size + added;
          table[code] = slot;
        }
        groups[row] = slot - 1;
      }
      return added;
    }
  }

  /** Open addressing over pairs of the code plus one and the group. */
  final class Hashed implements CodeTable {
    private static final int CACHED_LENGTH = 1 << 16;

    private final Arena arena;
    private long[] pairs = {};
    private int shift;

    Hashed(int groups, Arena arena) {
      this.arena = arena;
      makeRoom(groups);
    }

    @Override
    public int assign(long[] codes, int count, int[] groups, int[] newRows, int size) {
      makeRoom(size + count);
      long[] table = pairs;
      if (table.length > CACHED_LENGTH) {
        long sum = 0;
        for (int row = 0; row < count; row++) {
          sum += table[home(codes[row] + 1)];
        }
        Prefetched.keep(sum);
      }
      int added = 0;
      for (int row = 0; row < count; row++) {
        long key = codes[row] + 1;
        int at = find(table, key);
        if (table[at] == 0) {
          table[at] = key;
          table[at + 1] = (long) size + added;
          newRows[added++] = row;
        }
        groups[row] = (int) table[at + 1];
      }
      return added;
    }

    private int home(long key) {
      return (int) (Hashes.mix(key) >>> shift) << 1;
    }

    private int find(long[] table, long key) {
      int at = home(key);
      while (table[at] != key && table[at] != 0) {
        at = (at + 2) & (table.length - 1);
      }
      return at;
    }

    private void makeRoom(int groups) {
      if (4L * groups < pairs.length) {
        return;
      }
      long[] old = pairs;
      int length = Math.toIntExact(Long.highestOneBit(Math.max(groups, 4)) * 8);
      arena.reserve(8L * length);
      pairs = new long[length];
      shift = Long.numberOfLeadingZeros(length) + 2;
      for (int from = 0; from < old.length; from += 2) {
        if (old[from] != 0) {
          int at = find(pairs, old[from]);
          pairs[at] = old[from];
          pairs[at + 1] = old[from + 1];
        }
      }
      arena.release(8L * old.length);
    }
  }
}
