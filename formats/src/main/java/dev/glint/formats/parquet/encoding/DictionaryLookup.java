package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;

/** A dictionary of {@code size} entries of 4 or 8 bytes, in a padded buffer. */
public record DictionaryLookup(long address, int size, int width) {
  public static final String PAST_THE_END = "an index points past the end of the dictionary";

  static long checked(long index, long size) {
    if (index >= size) {
      throw new Unreadable(PAST_THE_END);
    }
    return index;
  }

  /** Writes an entry as a whole word; the next entry overwrites the extra bytes. */
  void put(int index, long to) {
    Memory.putLong(to, entry(index));
  }

  /** A word that is filled with copies of an entry. */
  long repeated(int index) {
    long entry = entry(index);
    return width == 8 ? entry : entry << 32 | entry & 0xFFFF_FFFFL;
  }

  private long entry(int index) {
    return Memory.getLong(address + width * checked(Integer.toUnsignedLong(index), size));
  }
}
