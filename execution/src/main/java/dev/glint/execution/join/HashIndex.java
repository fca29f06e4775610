package dev.glint.execution.join;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.key.KeyEquality;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Prefetched;
import dev.glint.execution.type.RowHashes;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;

/**
 * The index of any keys: open addressing over slots of 32 hash bits and a key's first row. A large
 * table has regions, each of which wraps around on its own, so that threads fill them at once.
 */
final class HashIndex extends JoinIndex {
  private static final long HASH_BITS = 0xFFFFFFFF00000000L;
  private static final int FETCHED_AT_ONCE = 1024;
  private static final int CACHED_SLOTS = 1 << 16;

  private final FlatVector[] keys;
  private final long[] slots;
  private final int shift;

  private final int regionMask;

  HashIndex(FlatVector[] keys, int[] rows, int count, SharedWork work, Arena arena) {
    this.keys = keys;
    slots = arena.grow(new long[0], Math.toIntExact(Long.highestOneBit(Math.max(count, 4)) * 4));
    shift = Long.numberOfLeadingZeros(slots.length) + 1;
    allocateChains(keys[0].size(), arena);
    try (RegionEntries entries =
        RegionEntries.ofHashes(keys, rows, count, HASH_BITS, work, arena)) {
      regionMask = slots.length / entries.regions() - 1;
      work.inParallel(entries.regions(), region -> fill(entries.of(region)));
    }
  }

  private void fill(long[][] pieces) {
    KeyEquality equality = new KeyEquality(keys);
    int free = regionMask;
    for (int piece = pieces.length - 1; piece >= 0; piece--) {
      for (int end = pieces[piece].length; end > 0; end -= FETCHED_AT_ONCE) {
        free = insertAll(pieces[piece], Math.max(0, end - FETCHED_AT_ONCE), end, free, equality);
      }
    }
  }

  /** Inserts entries from the last to the first, and gives the slots that are then left. */
  private int insertAll(long[] entries, int from, int to, int freeSlots, KeyEquality equality) {
    long fetched = 0;
    for (int i = from; i < to; i++) {
      fetched += slots[(int) (entries[i] >>> shift)];
    }
    Prefetched.keep(fetched);
    int free = freeSlots;
    for (int i = to - 1; i >= from; i--) {
      free -= insert((int) entries[i], entries[i] & HASH_BITS, equality) ? 1 : 0;
      if (free < 0) {
        throw GeneralErrors.internal("The keys of a join all hash alike.");
      }
    }
    return free;
  }

  /** Puts a row before those with its key; true if the key is new. */
  private boolean insert(int row, long hash, KeyEquality equality) {
    int at = locate(keys, row, hash, equality);
    next[row] = (int) slots[at] - 1;
    slots[at] = hash | (row + 1);
    if (next[row] != END && !hasDuplicates) {
      hasDuplicates = true;
    }
    return next[row] == END;
  }

  /** The slot of a key, or the empty one where it would go. */
  private int locate(Vector[] values, int row, long hash, KeyEquality equality) {
    int at = (int) (hash >>> shift);
    while (slots[at] != 0
        && ((slots[at] & HASH_BITS) != hash || !equality.equal(values, row, (int) slots[at] - 1))) {
      at = following(at);
    }
    return at;
  }

  private int following(int at) {
    return (at & ~regionMask) | ((at + 1) & regionMask);
  }

  @Override
  Lookup newLookup() {
    return new HashLookup();
  }

  private final class HashLookup implements Lookup {
    private final KeyEquality equality = new KeyEquality(keys);
    private long[] hashes = {};
    private int[] candidates = {};

    @Override
    public int find(Vector[] values, int size, int[] rows, int[] firsts) {
      hashes = Rows.ensure(hashes, size);
      candidates = Rows.ensure(candidates, size);
      RowHashes.hash(values, size, hashes);
      if (slots.length > CACHED_SLOTS) {
        Prefetched.fetch(slots, hashes, size, shift);
      }
      int count = findCandidates(size, rows);
      int mismatches = equality.findMismatches(values, rows, count, candidates);
      for (int i = 0; i < mismatches; i++) {
        int row = equality.mismatches()[i];
        candidates[row] = (int) slots[locate(values, row, hashes[row] & HASH_BITS, equality)] - 1;
      }
      int found = 0;
      for (int i = 0; i < count; i++) {
        int first = candidates[rows[i]];
        rows[found] = rows[i];
        firsts[found] = first;
        found += ~first >>> 31;
      }
      return found;
    }

    private int findCandidates(int size, int[] rows) {
      int count = 0;
      for (int row = 0; row < size; row++) {
        long hash = hashes[row] & HASH_BITS;
        int at = (int) (hash >>> shift);
        long slot = slots[at];
        while (slot != 0 && (slot & HASH_BITS) != hash) {
          at = following(at);
          slot = slots[at];
        }
        int candidate = (int) slot - 1;
        candidates[row] = candidate;
        rows[count] = row;
        count += ~candidate >>> 31;
      }
      return count;
    }
  }
}
