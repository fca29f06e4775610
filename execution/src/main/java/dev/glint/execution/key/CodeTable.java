package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.memory.Prefetched;
import dev.glint.execution.type.RowHashes;
import dev.glint.jit.OutOfLine;

/** Maps codes, which are not negative, to groups. */
sealed interface CodeTable {
  /**
   * Writes each code's group to {@code groups}. New codes get the groups from {@code size} on;
   * their rows are listed in {@code newRows}, and their number is returned.
   */
  int assign(long[] codes, int count, int[] groups, int[] newRows, int size);

  /** An array with a slot for every code, holding its group plus one. */
  final class Direct implements CodeTable {
    private final long slots;

    Direct(int cardinality, Arena arena) {
      slots = arena.newBuffer().clear(0, 4L * cardinality);
    }

    @Override
    public int assign(long[] codes, int count, int[] groups, int[] newRows, int size) {
      long table = slots;
      int added = 0;
      for (int row = 0; row < count; row++) {
        long at = table + 4 * codes[row];
        int slot = Memory.getInt(at);
        if (slot == 0) {
          newRows[added++] = row;
          slot = size + added;
          Memory.putInt(at, slot);
        }
        groups[row] = slot - 1;
      }
      return added;
    }
  }

  /** Open addressing over pairs of the code plus one and the group. */
  final class Hashed implements CodeTable {
    private static final int PAIR_BYTES = 16;
    private static final long CACHED_BYTES = 1 << 19;

    private final Arena arena;
    private Buffer pairs;
    private long bytes;
    private int shift;

    Hashed(int groups, Arena arena) {
      this.arena = arena;
      this.pairs = arena.newBuffer();
      makeRoom(groups);
    }

    @Override
    public int assign(long[] codes, int count, int[] groups, int[] newRows, int size) {
      makeRoom(size + count);
      long table = pairs.address();
      if (bytes > CACHED_BYTES) {
        prefetch(table, codes, count);
      }
      int added = 0;
      for (int row = 0; row < count; row++) {
        long key = codes[row] + 1;
        long at = find(table, key);
        if (Memory.getLong(at) == 0) {
          Memory.putLong(at, key);
          Memory.putLong(at + 8, (long) size + added);
          newRows[added++] = row;
        }
        groups[row] = (int) Memory.getLong(at + 8);
      }
      return added;
    }

    @OutOfLine
    private void prefetch(long table, long[] codes, int count) {
      long sum = 0;
      for (int row = 0; row < count; row++) {
        sum += Memory.getLong(table + home(codes[row] + 1));
      }
      Prefetched.keep(sum);
    }

    private long home(long key) {
      return (RowHashes.mix(key) >>> shift) * PAIR_BYTES;
    }

    /** The address of a key's pair, or of the empty one where it would go. */
    private long find(long table, long key) {
      long offset = home(key);
      for (long found; (found = Memory.getLong(table + offset)) != key && found != 0; ) {
        offset = (offset + PAIR_BYTES) & (bytes - 1);
      }
      return table + offset;
    }

    @OutOfLine
    private void makeRoom(int groups) {
      if (2L * groups * PAIR_BYTES < bytes) {
        return;
      }
      Buffer old = pairs;
      long end = old.address() + bytes;
      long slots = Long.highestOneBit(Math.max(groups, 4)) * 4;
      pairs = arena.newBuffer();
      long table = pairs.clear(0, slots * PAIR_BYTES);
      bytes = slots * PAIR_BYTES;
      shift = Long.numberOfLeadingZeros(slots) + 1;
      for (long from = old.address(); from < end; from += PAIR_BYTES) {
        long key = Memory.getLong(from);
        if (key != 0) {
          long at = find(table, key);
          Memory.putLong(at, key);
          Memory.putLong(at + 8, Memory.getLong(from + 8));
        }
      }
      old.free();
    }
  }
}
