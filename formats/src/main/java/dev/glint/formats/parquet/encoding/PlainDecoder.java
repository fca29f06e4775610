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
      return;
    }
    long to = ((FixedVector) into).extend(count);
    long from = start;
    // A whole word is moved for each value; the next value overwrites what is too much.
    long step = width;
    for (int i = 0; i < count; i++) {
      Memory.putLong(to + i * step, Memory.getLong(from + positions[i] * step));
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
      Memory.copyPadded(from + 4, to + offset, size);
      from += 4L + size;
      offset += size;
      Memory.putInt(ends + 4L * i, offset);
    }
    into.wrote((int) length);
  }

  private void gatherBytes(int[] positions, int count, BytesVector into) {
    for (int i = 0; i < count; i++) {
      if (width > 0) {
        into.appendBytes(start + (long) positions[i] * width, width);
      } else {
        skipTo(positions[i]);
        long from = cursor + 4;
        skipTo(positions[i] + 1);
        into.appendBytes(from, (int) (cursor - from));
      }
    }
  }

  private void skipTo(int target) {
    long at = cursor;
    long limit = end;
    for (int i = position; i < target; i++) {
      at += 4 + Integer.toUnsignedLong(Memory.getInt(at));
      Unreadable.unless(at <= limit, SHORT);
    }
    cursor = at;
    position = target;
  }
}
