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

  BitmapIndex(
      FixedVector keys, int[] rows, int count, KeyBounds bounds, SharedWork work, Arena arena) {
    min = bounds.min();
    long span = bounds.max() - min + 1;
    try (RegionEntries entries = RegionEntries.ofOffsets(keys, rows, count, bounds, work, arena)) {
      int regions = entries.regions();
      int[] keysBefore = new int[regions + 1];
      members = setOf(entries, bounds, keysBefore, work, arena);
      words = members.words();
      int distinct = keysBefore[regions];
      bitsBefore =
          span > (long) MAX_SLOTS_PER_KEY * count ? arena.grow(new int[0], words.length) : null;
      firstRows = arena.grow(new int[0], bitsBefore == null ? (int) span : distinct);
      hasDuplicates = distinct < count;
      if (hasDuplicates) {
        allocateChains(keys.size(), arena);
      }
      work.inParallel(
          regions,
          region -> {
            int from = (int) (region * entries.regionSpan());
            long to = Math.min(span, from + entries.regionSpan());
            if (bitsBefore != null) {
              rank(bitsBefore, from >>> 6, (int) ((to + 63) >>> 6), keysBefore[region]);
            }
            if (hasDuplicates) {
              Arrays.fill(
                  firstRows,
                  slot(from),
                  bitsBefore == null ? (int) to : keysBefore[region + 1],
                  END);
            }
            long[][] pieces = entries.of(region);
            for (int piece = pieces.length - 1; piece >= 0; piece--) {
              insert(pieces[piece]);
            }
          });
    }
  }

  /** The listed rows' keys, which lie within the bounds. */
  static IntegerSet setOf(
      FixedVector keys, int[] rows, int count, KeyBounds bounds, SharedWork work, Arena arena) {
    try (RegionEntries entries = RegionEntries.ofOffsets(keys, rows, count, bounds, work, arena)) {
      return setOf(entries, bounds, new int[entries.regions() + 1], work, arena);
    }
  }

  /** Also counts the distinct keys before each region, and after the last. */
  private static IntegerSet setOf(
      RegionEntries entries, KeyBounds bounds, int[] keysBefore, SharedWork work, Arena arena) {
    arena.reserve(IntegerSet.sizeInBytes(bounds.min(), bounds.max()));
    IntegerSet set = new IntegerSet(bounds.min(), bounds.max());
    work.inParallel(
        entries.regions(),
        region -> {
          int added = 0;
          for (long[] piece : entries.of(region)) {
            added += setBits(piece, set.words());
          }
          keysBefore[region + 1] = added;
        });
    for (int region = 1; region < keysBefore.length; region++) {
      keysBefore[region] += keysBefore[region - 1];
    }
    return set;
  }

  /** Gives the number of bits that were not set before. */
  private static int setBits(long[] entries, long[] words) {
    int added = 0;
    for (long entry : entries) {
      int offset = (int) (entry >>> 32);
      long word = words[offset >>> 6];
      added += (int) (~word >>> offset) & 1;
      words[offset >>> 6] = word | (1L << offset);
    }
    return added;
  }

  private void rank(int[] ranks, int fromWord, int toWord, int before) {
    int passed = before;
    for (int word = fromWord; word < toWord; word++) {
      ranks[word] = passed;
      passed += Long.bitCount(words[word]);
    }
  }

  /** Puts each row, from the last to the first, before those with its key. */
  private void insert(long[] entries) {
    boolean chained = hasDuplicates;
    for (int i = entries.length - 1; i >= 0; i--) {
      int slot = slot((int) (entries[i] >>> 32));
      int row = (int) entries[i];
      if (chained) {
        next[row] = firstRows[slot];
      }
      firstRows[slot] = row;
    }
  }

  IntegerSet members() {
    return members;
  }

  private int slot(int offset) {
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
      firsts[i] = firstRows[slot((int) (Memory.getInteger(address, width, rows[i]) - min))];
    }
  }
}
