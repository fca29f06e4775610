package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Appends the plain values of a page to a vector of their physical type. Values are asked for by
 * position, in ascending order.
 */
public final class PlainDecoder {
  private static final int STEP_BYTES = 16 << 10;
  private static final int STEP_VALUES = 512;

  private final int width;
  private final int[] stepEnds;
  private @Nullable SnappyStream stream;

  /** The address of offset 0; offsets up to {@link #loaded} can be read. */
  private long origin;

  private long loaded;
  private long start;

  /** For values of varying length: the position of the next one, and its offset. */
  private int position;

  private long cursor;

  public PlainDecoder(ParquetField.Leaf leaf) {
    this.width = leaf.width();
    this.stepEnds = new int[width == 0 ? STEP_VALUES : 0];
  }

  /** Starts on values that are all in memory. */
  public void reset(ByteSpan values) {
    stream = null;
    origin = values.address();
    loaded = values.remaining();
    startAt(0);
  }

  /** Starts on the values from an offset in a page that is loaded as they are read. */
  public void reset(SnappyStream page, long offset) {
    stream = page;
    loaded = -1;
    startAt(offset);
  }

  @OutOfLine
  public void read(int first, int count, FlatVector into) {
    if (width == 0) {
      skipTo(first);
      readBytes(count, (BytesVector) into);
      return;
    }
    long from = fixedValues(first, count);
    if (into instanceof FixedVector fixed) {
      Memory.copy(from, fixed.extend(count), (long) count * width);
    } else {
      readFixedBytes(from, count, (BytesVector) into);
    }
  }

  public void gather(int[] positions, int count, FlatVector into) {
    if (into instanceof BytesVector bytes) {
      gatherBytes(positions, count, bytes);
    } else {
      int first = positions[0];
      long from = fixedValues(first, positions[count - 1] - first + 1);
      gather(from - (long) first * width, positions, count, (FixedVector) into);
    }
  }

  /** Appends the chosen ones of some values of 1, 4 or 8 bytes, which lie as a vector has them. */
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

  /** Goes in steps, since the room that the values need is known only once they are passed. */
  private void readBytes(int count, BytesVector into) {
    for (int left = count; left > 0; ) {
      long size = Integer.toUnsignedLong(Memory.getInt(require(cursor, cursor + 4)));
      long from = require(cursor, cursor + 4 + size);
      long room = Math.min(loaded - cursor, Math.max(4 + size, STEP_BYTES));
      int taken = copyValues(from, from + room, left, into);
      position += taken;
      left -= taken;
    }
  }

  /** Appends up to {@code most} values that end by {@code limit}; returns their number. */
  @OutOfLine
  private int copyValues(long first, long limit, int most, BytesVector into) {
    int before = into.dataLength();
    long to = into.room(limit - first) - before;
    int[] ends = stepEnds;
    int room = Math.min(most, ends.length);
    long from = first;
    int offset = before;
    int count = 0;
    for (; count < room; count++) {
      int size = Memory.getInt(from);
      long next = from + 4 + Integer.toUnsignedLong(size);
      if (next > limit) {
        break;
      }
      copy(from + 4, to + offset, size);
      offset += size;
      ends[count] = offset;
      from = next;
    }
    Memory.copy(ends, 0, into.extendOffsets(count), count);
    into.wrote(offset - before);
    cursor += from - first;
    return count;
  }

  @OutOfLine
  private void gatherBytes(int[] positions, int count, BytesVector into) {
    int offset = into.dataLength();
    long ends = into.extendOffsets(count);
    for (int i = 0; i < count; i++) {
      long from;
      long size = width;
      if (width == 0) {
        skipTo(positions[i]);
        size = Integer.toUnsignedLong(Memory.getInt(require(cursor, cursor + 4)));
        from = require(cursor, cursor + 4 + size) + 4;
        cursor += 4 + size;
        position++;
      } else {
        from = fixedValues(positions[i], 1);
      }
      copy(from, into.room(size), (int) size);
      into.wrote((int) size);
      offset += (int) size;
      Memory.putInt(ends + 4L * i, offset);
    }
  }

  /** Copies in steps as large as the padding, so that most values need no loop. */
  @OutOfLine
  private static void copy(long from, long to, int size) {
    copy32(from, to);
    if (size > 96) {
      Memory.copy(from, to, size);
    } else if (size > 32) {
      long middle = Math.min(32, size - 32);
      copy32(from + middle, to + middle);
      copy32(from + size - 32, to + size - 32);
    }
  }

  private static void copy32(long from, long to) {
    Memory.putLong(to, Memory.getLong(from));
    Memory.putLong(to + 8, Memory.getLong(from + 8));
    Memory.putLong(to + 16, Memory.getLong(from + 16));
    Memory.putLong(to + 24, Memory.getLong(from + 24));
  }

  private void startAt(long offset) {
    start = offset;
    cursor = offset;
    position = 0;
  }

  private void skipTo(int target) {
    for (int left = target - position; left > 0; ) {
      long address = require(cursor, cursor + 4);
      for (long last = origin + loaded - 4; left > 0 && address <= last; left--) {
        address += 4 + Integer.toUnsignedLong(Memory.getInt(address));
      }
      cursor = address - origin;
    }
    position = target;
  }

  private long fixedValues(int first, int count) {
    long from = start + (long) first * width;
    return require(from, from + (long) count * width);
  }

  /** Checks, and if need be loads, the bytes between two offsets; returns the first's address. */
  private long require(long from, long to) {
    if (to > loaded) {
      if (stream == null) {
        throw new Unreadable("a value runs past the end of the page");
      }
      origin = stream.load(from, to);
      loaded = stream.loaded();
    }
    return origin + from;
  }
}
