package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;

/**
 * Finds keys of any type by open addressing. A slot holds 32 bits of the hash and the group, so
 * growing reads no key. Rows of a lone dictionary column are looked up once a value.
 */
final class HashedIndex {
  private static final long HASH_BITS = 0xFFFFFFFF00000000L;
  private static final int CACHED_SLOTS = 1 << 16;

  private final FlatVector[] stored;
  private final Arena arena;
  private final KeyEquality equality;
  private final DictionaryGroups dictionaries;
  private long[] slots = {};
  private int shift;
  private long[] hashes = {};
  private int[] newRows = {};
  private int[] knownRows = {};

  HashedIndex(FlatVector[] stored, Arena arena) {
    this.stored = stored;
    this.arena = arena;
    this.equality = new KeyEquality(stored);
    this.dictionaries = new DictionaryGroups(arena, this::lookUp);
    makeRoom(stored[0].size());
    StoredKeys.forEachChunk(
        stored,
        arena,
        (keys, first, count) -> {
          hash(keys, count);
          for (int row = 0; row < count; row++) {
            insert(hashes[row] & HASH_BITS | first + row + 1);
          }
        });
  }

  @OutOfLine
  void assign(Vector[] keys, int count, int[] groups) {
    if (keys.length > 1 || !dictionaries.assign(keys[0], count, groups)) {
      lookUp(keys, count, groups);
    }
  }

  @OutOfLine
  private void lookUp(Vector[] keys, int count, int[] groups) {
    makeRoom(stored[0].size() + count);
    hash(keys, count);
    newRows = Rows.ensure(newRows, count);
    knownRows = Rows.ensure(knownRows, count);
    if (slots.length > CACHED_SLOTS) {
      Prefetched.fetch(slots, hashes, count, shift);
    }
    int added = probe(count, groups);
    StoredKeys.append(stored, keys, newRows, added);
    int mismatches = equality.findMismatches(keys, knownRows, count - added, groups);
    for (int i = 0; i < mismatches; i++) {
      int row = equality.mismatches()[i];
      groups[row] = lookUpOne(keys, row);
    }
  }

  private void hash(Vector[] keys, int count) {
    hashes = Rows.ensure(hashes, count);
    Hashes.hash(keys, count, hashes);
  }

  /** Gives each row the first group with its hash, or a new one; returns how many are new. */
  @OutOfLine
  private int probe(int count, int[] groups) {
    long[] table = slots;
    int mask = table.length - 1;
    int size = stored[0].size();
    int added = 0;
    for (int row = 0; row < count; row++) {
      long hash = hashes[row] & HASH_BITS;
      int at = (int) (hash >>> shift);
      long slot = table[at];
      while (slot != 0 && (slot & HASH_BITS) != hash) {
        at = (at + 1) & mask;
        slot = table[at];
      }
      if (slot == 0) {
        groups[row] = size + added;
        newRows[added++] = row;
        table[at] = hash | size + added;
      } else {
        groups[row] = (int) slot - 1;
        knownRows[row - added] = row;
      }
    }
    return added;
  }

  private int lookUpOne(Vector[] keys, int row) {
    long hash = hashes[row] & HASH_BITS;
    int at = (int) (hash >>> shift);
    for (; slots[at] != 0; at = (at + 1) & (slots.length - 1)) {
      if ((slots[at] & HASH_BITS) == hash && equality.equal(keys, row, (int) slots[at] - 1)) {
        return (int) slots[at] - 1;
      }
    }
    newRows[0] = row;
    StoredKeys.append(stored, keys, newRows, 1);
    slots[at] = hash | stored[0].size();
    return stored[0].size() - 1;
  }

  @OutOfLine
  private void makeRoom(int groups) {
    if (2L * groups < slots.length) {
      return;
    }
    long[] old = slots;
    int length = Math.toIntExact(Long.highestOneBit(Math.max(groups, 4)) * 4);
    arena.reserve(8L * length);
    slots = new long[length];
    shift = Long.numberOfLeadingZeros(length) + 1;
    for (long slot : old) {
      if (slot != 0) {
        insert(slot);
      }
    }
    arena.release(8L * old.length);
  }

  private void insert(long slot) {
    int at = (int) (slot >>> shift);
    while (slots[at] != 0) {
      at = (at + 1) & (slots.length - 1);
    }
    slots[at] = slot;
  }
}
