package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;

/** Bits that are appended in order. Past the last one, its word holds zeros. */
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
    Memory.putLong(at + 8, 0);
    size += count;
  }

  public void appendRun(boolean set, int count) {
    for (int left = count; left > 0; left -= STEP) {
      int length = Math.min(left, STEP);
      append(set ? (1L << length) - 1 : 0, length);
    }
  }

  /** Appends {@code count} bits of another bitmap, from its bit {@code first}. */
  public void appendFrom(long source, int first, int count) {
    for (int done = 0; done < count; done += STEP) {
      int bit = first + done;
      int length = Math.min(count - done, STEP);
      append(Memory.getLong(source + (bit >>> 3)) >>> (bit & 7) & (1L << length) - 1, length);
    }
  }
}
