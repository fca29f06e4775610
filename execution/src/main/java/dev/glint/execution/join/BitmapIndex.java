package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.IntegerSet;
import dev.glint.execution.vector.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The index of one integer key from a modest range. A bitmap says which keys are there, so a miss
 * costs one bit. A key's slot is its distance from the least or, if keys are sparse, the number of
 * bits before its own.
 */
final class BitmapIndex extends JoinIndex {
  private static final int MAX_SLOTS_PER_KEY = 4;

  private final IntegerSet members;
  private final long[] words;
  private final long min;
  private final int @Nullable [] bitsBefore;
  private final int[] firstRows;

  BitmapIndex(FixedVector keys, int[] rows, int count, KeyBounds bounds, Arena arena) {
    members = bounds.toSet(keys, rows, count, arena);
    words = members.words();
    min = bounds.min();
    long span = bounds.max() - min + 1;
    int[] ranks =
        span > (long) MAX_SLOTS_PER_KEY * count ? arena.grow(new int[0], words.length) : null;
    int distinct = 0;
    for (int word = 0; word < words.length; word++) {
      if (ranks != null) {
        ranks[word] = distinct;
      }
      distinct += Long.bitCount(words[word]);
    }
    bitsBefore = ranks;
    firstRows = arena.grow(new int[0], ranks == null ? (int) span : distinct);
    hasDuplicates = distinct < count;
    if (hasDuplicates) {
      chain(keys, rows, count, arena);
    } else {
      for (int i = 0; i < count; i++) {
        firstRows[slot(keys.getInteger(rows[i]))] = rows[i];
      }
    }
  }

  private void chain(FixedVector keys, int[] rows, int count, Arena arena) {
    allocateChains(keys.size(), arena);
    Arrays.fill(firstRows, END);
    for (int i = count - 1; i >= 0; i--) {
      int slot = slot(keys.getInteger(rows[i]));
      next[rows[i]] = firstRows[slot];
      firstRows[slot] = rows[i];
    }
  }

  IntegerSet members() {
    return members;
  }

  private int slot(long key) {
    int offset = (int) (key - min);
    return bitsBefore == null
        ? offset
        : bitsBefore[offset >>> 6] + Long.bitCount(words[offset >>> 6] & ((1L << offset) - 1));
  }

  @Override
  Lookup newLookup() {
    return (keys, size, rows, firsts) -> {
      FixedVector values = keys[0].fixed();
      int count = Rows.dropNulls(values, rows, members.select(values, rows));
      findFirstRows(values, rows, count, firsts);
      return count;
    };
  }

  private void findFirstRows(FixedVector values, int[] rows, int count, int[] firsts) {
    long address = values.address();
    int width = values.layout().width();
    for (int i = 0; i < count; i++) {
      firsts[i] = firstRows[slot(Memory.getInteger(address, width, rows[i]))];
    }
  }
}
