package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;

/** Bytes of a padded buffer that are consumed from the front. */
public final class ByteSpan {
  private long address;
  private long end;

  public ByteSpan set(long start, long length) {
    address = start;
    end = start + length;
    return this;
  }

  public long address() {
    return address;
  }

  public long remaining() {
    return end - address;
  }

  /** Consumes bytes, and returns where they start. */
  public long take(long length) {
    Unreadable.unless(length >= 0 && length <= end - address, "its data ends too soon");
    address += length;
    return address - length;
  }

  public int takeByte() {
    return Memory.getByte(take(1)) & 0xFF;
  }

  public int takeInt() {
    return Memory.getInt(take(4));
  }

  public long takeVarint() {
    long value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      int next = takeByte();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new Unreadable("a number is too long");
  }

  public long takeZigzag() {
    long zigzag = takeVarint();
    return zigzag >>> 1 ^ -(zigzag & 1);
  }
}
