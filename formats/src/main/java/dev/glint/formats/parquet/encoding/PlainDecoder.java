package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.parquet.metadata.Shape;
import dev.glint.formats.parquet.metadata.Unreadable;

/**
 * Appends the plain values of a page to a vector of their physical type. Values are asked for by
 * position, in ascending order.
 */
public final class PlainDecoder {
  private static final String SHORT = "a value runs past the end of the page";

  private final int width;
  private long start;
  private long end;

  /** For values of varying length: the position of the next one, and where it lies. */
  private int position;

  private long cursor;

  /** The bytes of the value that was passed last. */
  private long lastValue;

  public PlainDecoder(Shape.Leaf leaf) {
    this.width = leaf.width();
  }

  /** Starts on {@code count} values; no later position may be asked for. */
  public void reset(Span values, int count) {
    end = values.address() + values.remaining();
    start = values.take((long) count * (width == 0 ? 4 : width));
    cursor = start;
    position = 0;
  }

  public void read(int first, int count, FlatVector into) {
    long from = start + (long) first * width;
    if (into instanceof FixedVector fixed) {
      Memory.copy(from, fixed.extend(count), (long) count * width);
    } else if (width > 0) {
      readFixedBytes(from, count, (BytesVector) into);
    } else {
      skipTo(first);
      readBytes(count, (BytesVector) into);
    }
  }

  public void gather(int[] positions, int count, FlatVector into) {
    if (into instanceof BytesVector bytes) {
      gatherBytes(positions, count, bytes);
    } else {
      gather(start, positions, count, (FixedVector) into);
    }
  }

  /**
   * Appends the chosen ones of some values of 1, 4 or 8 bytes, which lie as the vector has them.
   */
  public static void gather(long from, int[] positions, int count, FixedVector into) {
    long to = into.extend(count);
    switch (into.layout().width()) {
      case 8 -> gather64(from, positions, count, to);
      case 4 -> gather32(from, positions, count, to);
      default -> {
        for (int i = 0; i < count; i++) {
          Memory.putByte(to + i, Memory.getByte(from + positions[i]));
        }
      }
    }
  }

  private static void gather64(long from, int[] positions, int count, long to) {
    for (int i = 0; i < count; i++) {
      Memory.putLong(to + 8L * i, Memory.getLong(from + 8L * positions[i]));
    }
  }

  private static void gather32(long from, int[] positions, int count, long to) {
    for (int i = 0; i < count; i++) {
      Memory.putInt(to + 4L * i, Memory.getInt(from + 4L * positions[i]));
    }
  }

  private void readFixedBytes(long from, int count, BytesVector into) {
    long length = (long) count * width;
    int offset = into.dataLength();
    Memory.copy(from, into.room(length), length);
    into.wrote((int) length);
    long ends = into.extendOffsets(count);
    for (int i = 0; i < count; i++) {
      offset += width;
      Memory.putInt(ends + 4L * i, offset);
    }
  }

  /** Walks the lengths first, which checks them and tells how much room the copies need. */
  private void readBytes(int count, BytesVector into) {
    int offset = into.dataLength();
    long ends = into.extendOffsets(count);
    long from = cursor;
    skipTo(position + count);
    long length = cursor - from - 4L * count;
    long to = into.room(length) - offset;
    for (int i = 0; i < count; i++) {
      int size = Memory.getInt(from);
      copy(from + 4, to + offset, size);
      from += 4L + size;
      offset += size;
      Memory.putInt(ends + 4L * i, offset);
    }
    into.wrote((int) length);
  }

  private void gatherBytes(int[] positions, int count, BytesVector into) {
    int offset = into.dataLength();
    long ends = into.extendOffsets(count);
    for (int i = 0; i < count; i++) {
      long from = start + (long) positions[i] * width;
      int size = width;
      if (width == 0) {
        skipTo(positions[i] + 1);
        from = lastValue;
        size = (int) (cursor - from);
      }
      copy(from, into.room(size), size);
      into.wrote(size);
      offset += size;
      Memory.putInt(ends + 4L * i, offset);
    }
  }

  /** Copies in steps as large as the padding, so that most values take one or two. */
  private static void copy(long from, long to, int size) {
    copy32(from, to);
    if (size > 32) {
      if (size > 96) {
        Memory.copy(from, to, size);
      } else {
        long middle = Math.min(32, size - 32);
        copy32(from + middle, to + middle);
        copy32(from + size - 32, to + size - 32);
      }
    }
  }

  private static void copy32(long from, long to) {
    Memory.putLong(to, Memory.getLong(from));
    Memory.putLong(to + 8, Memory.getLong(from + 8));
    Memory.putLong(to + 16, Memory.getLong(from + 16));
    Memory.putLong(to + 24, Memory.getLong(from + 24));
  }

  private void skipTo(int target) {
    long at = cursor;
    long last = at;
    long limit = end;
    for (int i = position; i < target; i++) {
      last = at;
      at += 4 + Integer.toUnsignedLong(Memory.getInt(at));
      Unreadable.unless(at <= limit, SHORT);
    }
    cursor = at;
    lastValue = last + 4;
    position = target;
  }
}
