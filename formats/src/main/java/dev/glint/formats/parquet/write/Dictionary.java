package dev.glint.formats.parquet.write;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import java.util.Arrays;

/** The distinct values of a chunk, told apart by their bits, in an open-addressing table. */
final class Dictionary {
  private static final long MAX_BYTES = 1 << 20;
  private static final int FIRST_SLOTS = 256;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Arena arena;
  private final FlatVector values;

  /** An index plus one, or 0 in a free slot; only the first {@code mask + 1} are in use. */
  private int[] slots = {};

  private int mask;

  /** A dictionary of strings, or of values of up to 8 bytes. */
  Dictionary(DataType type, Arena arena) {
    this.arena = arena;
    this.values = FlatVector.of(type, arena);
    rehash(FIRST_SLOTS);
  }

  FlatVector values() {
    return values;
  }

  /** Finds or adds the index of each value; false if the dictionary has grown too large. */
  boolean encode(FlatVector page, int[] indices) {
    for (int row = 0; row < page.size(); row++) {
      int slot = hash(page, row) & mask;
      while (slots[slot] != 0 && !same(page, row, slots[slot] - 1)) {
        slot = slot + 1 & mask;
      }
      if (slots[slot] != 0) {
        indices[row] = slots[slot] - 1;
        continue;
      }
      indices[row] = values.size();
      values.append(page, row);
      slots[slot] = values.size();
      if (values.sizeInBytes() > MAX_BYTES) {
        return false;
      }
      if (values.size() > mask >>> 1) {
        rehash(2 * (mask + 1));
      }
    }
    return true;
  }

  private void rehash(int size) {
    slots = arena.grow(slots, size);
    Arrays.fill(slots, 0, size, 0);
    mask = size - 1;
    for (int index = 0; index < values.size(); index++) {
      int slot = hash(values, index) & mask;
      while (slots[slot] != 0) {
        slot = slot + 1 & mask;
      }
      slots[slot] = index + 1;
    }
  }

  private boolean same(FlatVector page, int row, int index) {
    if (page instanceof BytesVector bytes) {
      BytesVector known = (BytesVector) values;
      int length = bytes.length(row);
      return length == known.length(index)
          && Memory.equal(bytes.address(row), known.address(index), length);
    }
    return ((FixedVector) page).getInteger(row) == ((FixedVector) values).getInteger(index);
  }

  private static int hash(FlatVector vector, int row) {
    if (!(vector instanceof BytesVector bytes)) {
      return (int) mix(mix(((FixedVector) vector).getInteger(row)));
    }
    long address = bytes.address(row);
    int length = bytes.length(row);
    long hash = length;
    int at = 0;
    for (; at + 8 <= length; at += 8) {
      hash = mix(hash ^ Memory.getLong(address + at));
    }
    return (int) mix(mix(hash ^ Memory.getPartialLong(address + at, length - at)));
  }

  private static long mix(long value) {
    long product = value * MULTIPLIER;
    return product ^ product >>> 32;
  }
}
