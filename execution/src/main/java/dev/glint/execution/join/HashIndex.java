package dev.glint.execution.join;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.key.KeyEquality;
import dev.glint.execution.key.Prefetched;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.RowHashes;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/**
 * The index of any keys: open addressing over slots of 32 hash bits and a key's first row. A large
 * table is a few regions, each of which wraps around on its own, so that threads fill them at once.
 */
final class HashIndex extends JoinIndex {
  private static final long HASH_BITS = 0xFFFFFFFF00000000L;
  private static final int ROWS_WORTH_THREADS = 1 << 16;
  private static final int REGIONS = 4;
  private static final int CACHED_SLOTS = 1 << 16;

  private final FlatVector[] keys;
  private final long[] slots;
  private final int shift;
  private final int regions;
  private final int regionMask;
  private final List<Runnable> steps = new ArrayList<>();

  HashIndex(FlatVector[] keys, int[] rows, int count, Arena arena) {
    this.keys = keys;
    int size = keys[0].size();
    slots = arena.grow(new long[0], Math.toIntExact(Long.highestOneBit(Math.max(count, 4)) * 4));
    shift = Long.numberOfLeadingZeros(slots.length) + 1;
    regions = count < ROWS_WORTH_THREADS ? 1 : REGIONS;
    regionMask = slots.length / regions - 1;
    allocateChains(size, arena);
    long[] hashes = arena.grow(new long[0], size);
    RowHashes.hash(keys, size, hashes);
    for (int i = 0; i < regions; i++) {
      int start = i * (regionMask + 1);
      steps.add(
          () -> {
            fill(start, hashes, rows, count);
            arena.release(8L * size / regions);
          });
    }
  }

  @Override
  List<Runnable> steps() {
    List<Runnable> taken = List.copyOf(steps);
    steps.clear();
    return taken;
  }

  private void fill(int regionStart, long[] hashes, int[] rows, int count) {
    KeyEquality equality = new KeyEquality(keys);
    int[] own = new int[Math.min(count, 1024)];
    int free = regionMask;
    for (int end = count; end > 0; end -= own.length) {
      int found = 0;
      for (int i = end - 1; i >= Math.max(0, end - own.length); i--) {
        own[found] = rows[i];
        found += (((int) (hashes[rows[i]] >>> shift) ^ regionStart) - regionMask - 1) >>> 31;
      }
      long fetched = 0;
      for (int i = 0; i < found; i++) {
        fetched += slots[(int) (hashes[own[i]] >>> shift)];
      }
      Prefetched.keep(fetched);
      for (int i = 0; i < found; i++) {
        free -= insert(own[i], hashes[own[i]] & HASH_BITS, equality) ? 1 : 0;
        if (free < 0) {
          throw GeneralErrors.internal("The keys of a join all hash alike.");
        }
      }
    }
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
