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

  /**
   * Room for so many new values is made ahead, so that the loop over them never grows the table.
   */
  private static final int STEP = 1024;

  private final Arena arena;
  private final FlatVector values;

  /** For each value, its bits, or for a string its hash. */
  private long[] words = {};

  /** An index plus one, or 0 in a free slot; only the first {@code mask + 1} are in use. */
  private int[] slots = {};

  private int mask;
  private int[] added = {};

  /** A dictionary of strings, or of values of up to 8 bytes. */
  Dictionary(DataType type, Arena arena) {
    this.arena = arena;
    this.values = FlatVector.of(type, arena);
  }

  FlatVector values() {
    return values;
  }

  /** What it takes to find the values, besides them. */
  long tableBytes() {
    return 8L * words.length + 4L * slots.length + 4L * added.length;
  }

  /** Finds or adds the index of each value; false if the dictionary has grown too large. */
  boolean encode(FlatVector page, int[] indices) {
    for (int from = 0; from < page.size(); from += STEP) {
      int to = Math.min(page.size(), from + STEP);
      makeRoom(values.size() + to - from);
      if (page instanceof BytesVector strings) {
        encodeStrings(strings, from, to, indices);
      } else {
        encodeWords((FixedVector) page, from, to, indices);
      }
      if (isFull()) {
        return false;
      }
    }
    return true;
  }

  private boolean isFull() {
    return values.sizeInBytes() > MAX_BYTES;
  }

  private void encodeWords(FixedVector page, int from, int to, int[] indices) {
    added = arena.grow(added, to - from);
    int[] table = slots;
    long[] known = words;
    int before = values.size();
    int size = before;
    for (int row = from; row < to; row++) {
      long word = page.getInteger(row);
      int slot = home(word);
      int entry = table[slot];
      while (entry != 0 && known[entry - 1] != word) {
        slot = slot + 1 & mask;
        entry = table[slot];
      }
      if (entry == 0) {
        added[size - before] = row;
        known[size] = word;
        entry = ++size;
        table[slot] = entry;
      }
      indices[row] = entry - 1;
    }
    values.appendRows(page, added, 0, size - before);
  }

  private void encodeStrings(BytesVector page, int from, int to, int[] indices) {
    for (int row = from; row < to; row++) {
      long hash = hash(page, row);
      int slot = home(hash);
      while (slots[slot] != 0
          && (words[slots[slot] - 1] != hash || !same(page, row, slots[slot] - 1))) {
        slot = slot + 1 & mask;
      }
      if (slots[slot] == 0) {
        words[values.size()] = hash;
        values.append(page, row);
        slots[slot] = values.size();
        if (isFull()) {
          return;
        }
      }
      indices[row] = slots[slot] - 1;
    }
  }

  /** Keeps the table at most half full with so many values. */
  private void makeRoom(int count) {
    words = arena.grow(words, count);
    if (2 * count <= mask + 1) {
      return;
    }
    int size = Math.max(FIRST_SLOTS, Integer.highestOneBit(count) * 4);
    slots = arena.grow(slots, size);
    Arrays.fill(slots, 0, size, 0);
    mask = size - 1;
    for (int index = 0; index < values.size(); index++) {
      int slot = home(words[index]);
      while (slots[slot] != 0) {
        slot = slot + 1 & mask;
      }
      slots[slot] = index + 1;
    }
  }

  /** The high bits of the product, which spread consecutive numbers without a collision. */
  private int home(long word) {
    return (int) ((word ^ word >>> 32) * MULTIPLIER >>> Long.numberOfLeadingZeros(mask));
  }

  private boolean same(BytesVector page, int row, int index) {
    BytesVector known = (BytesVector) values;
    int length = page.length(row);
    return length == known.length(index)
        && Memory.equal(page.address(row), known.address(index), length);
  }

  private static long hash(BytesVector bytes, int row) {
    long address = bytes.address(row);
    int length = bytes.length(row);
    long hash = length;
    int at = 0;
    for (; at + 8 <= length; at += 8) {
      hash = mix(hash ^ Memory.getLong(address + at));
    }
    return mix(hash ^ Memory.getPartialLong(address + at, length - at));
  }

  private static long mix(long value) {
    long product = value * MULTIPLIER;
    return product ^ product >>> 32;
  }
}
