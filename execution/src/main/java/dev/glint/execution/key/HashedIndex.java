package dev.glint.execution.key;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.memory.Prefetched;
import dev.glint.execution.type.RowHashes;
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
  private Buffer slots;
  private long slotCount;
  private int shift;
  private long[] hashes = {};
  private int[] newRows = {};
  private int[] knownRows = {};

  HashedIndex(FlatVector[] stored, Arena arena) {
    this.stored = stored;
    this.arena = arena;
    this.equality = new KeyEquality(stored);
    this.dictionaries = new DictionaryGroups(arena, this::lookUp);
    this.slots = arena.newBuffer();
    makeRoom(stored[0].size());
    StoredKeys.forEachChunk(
        stored,
        stored[0].size(),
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
    if (slotCount > CACHED_SLOTS) {
      prefetch(count);
    }
    int added = probe(count, groups);
    StoredKeys.append(stored, keys, newRows, added);
    int mismatches = equality.findMismatches(keys, knownRows, count - added, groups);
    for (int i = 0; i < mismatches; i++) {
      int row = equality.mismatches()[i];
      groups[row] = lookUpOne(keys, row);
    }
  }

  /** Gives the slots back before the arena ends. */
  void free() {
    slots.free();
  }

  private void hash(Vector[] keys, int count) {
    hashes = Rows.ensure(hashes, count);
    RowHashes.hash(keys, count, hashes);
  }

  @OutOfLine
  private void prefetch(int count) {
    long sum = 0;
    for (int row = 0; row < count; row++) {
      sum += slot(hashes[row] >>> shift);
    }
    Prefetched.keep(sum);
  }

  /** Gives each row the first group with its hash, or a new one; returns how many are new. */
  @OutOfLine
  private int probe(int count, int[] groups) {
    long table = slots.address();
    long mask = slotCount - 1;
    int size = stored[0].size();
    int added = 0;
    for (int row = 0; row < count; row++) {
      long hash = hashes[row] & HASH_BITS;
      long at = hash >>> shift;
      long slot = Memory.getLong(table + 8 * at);
      while (slot != 0 && (slot & HASH_BITS) != hash) {
        at = (at + 1) & mask;
        slot = Memory.getLong(table + 8 * at);
      }
      if (slot == 0) {
        groups[row] = size + added;
        newRows[added++] = row;
        Memory.putLong(table + 8 * at, hash | size + added);
      } else {
        groups[row] = (int) slot - 1;
        knownRows[row - added] = row;
      }
    }
    return added;
  }

  private int lookUpOne(Vector[] keys, int row) {
    long hash = hashes[row] & HASH_BITS;
    long at = hash >>> shift;
    for (; slot(at) != 0; at = (at + 1) & (slotCount - 1)) {
      if ((slot(at) & HASH_BITS) == hash && equality.equal(keys, row, (int) slot(at) - 1)) {
        return (int) slot(at) - 1;
      }
    }
    newRows[0] = row;
    StoredKeys.append(stored, keys, newRows, 1);
    Memory.putLong(slots.address() + 8 * at, hash | stored[0].size());
    return stored[0].size() - 1;
  }

  @OutOfLine
  private void makeRoom(int groups) {
    if (2L * groups < slotCount) {
      return;
    }
    Buffer old = slots;
    long end = old.address() + 8 * slotCount;
    long count = Long.highestOneBit(Math.max(groups, 4)) * 4;
    slots = arena.newBuffer();
    slots.clear(0, 8 * count);
    slotCount = count;
    shift = Long.numberOfLeadingZeros(count) + 1;
    for (long from = old.address(); from < end; from += 8) {
      long slot = Memory.getLong(from);
      if (slot != 0) {
        insert(slot);
      }
    }
    old.free();
  }

  private void insert(long slot) {
    long at = slot >>> shift;
    while (slot(at) != 0) {
      at = (at + 1) & (slotCount - 1);
    }
    Memory.putLong(slots.address() + 8 * at, slot);
  }

  private long slot(long at) {
    return Memory.getLong(slots.address() + 8 * at);
  }
}
