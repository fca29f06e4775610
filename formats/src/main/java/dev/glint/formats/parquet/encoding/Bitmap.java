package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;

/** Bits that are appended in order. What lies past the last one is arbitrary. */
public final class Bitmap {
  /** The most bits that one unaligned word can give or take. */
  public static final int STEP = 56;

  private final Buffer buffer;
  private long address;
  private int size;

  public Bitmap(Arena arena) {
    this.buffer = arena.newBuffer();
  }

  /** Starts over, with room for {@code capacity} bits. */
  public void reset(int capacity) {
    address = buffer.ensure((capacity >>> 3) + 8);
    size = 0;
  }

  public long address() {
    return address;
  }

  public int size() {
    return size;
  }

  /** Appends up to {@link #STEP} bits, from a word whose other bits are zero. */
  public void append(long bits, int count) {
    long at = address + (size >>> 3);
    int shift = size & 7;
    Memory.putLong(at, Memory.getByte(at) & (1L << shift) - 1 | bits << shift);

    size += count;
  }

  public void appendRun(boolean set, int count) {
    long fill = set ? -1 : 0;
    long at = address + (size >>> 3);
    int shift = size & 7;
    Memory.putLong(at, Memory.getByte(at) & (1L << shift) - 1 | fill << shift);
    for (int done = 64 - shift; done < count; done += 64) {
      at += 8;
      Memory.putLong(at, fill);
    }
    size += count;
  }

  /** Appends {@code count} bits of another bitmap, from its bit {@code first}. */
  public void appendFrom(long source, int first, int count) {
    long from = source + (first >>> 3);
    long at = address + (size >>> 3);
    int shift = size & 7;
    long carry = Memory.getByte(at) & (1L << shift) - 1;
    for (long end = from + ((count + 7) >>> 3); from < end; from += 7) {
      long word = carry | (Memory.getLong(from) >>> (first & 7) & (1L << STEP) - 1) << shift;
      Memory.putLong(at, word);
      carry = word >>> STEP;
      at += 7;
    }
    size += count;
  }
}
