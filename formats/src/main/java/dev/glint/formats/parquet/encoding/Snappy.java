package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.parquet.metadata.Unreadable;

/** Decompresses Snappy between padded buffers. */
final class Snappy {
  private static final String DAMAGED = "its Snappy data is damaged";

  private Snappy() {}

  static void decompress(Span input, long start, int length) {
    Unreadable.unless(input.takeVarint() == length, DAMAGED);
    long in = input.address();
    long inEnd = in + input.remaining();
    long out = start;
    long outEnd = start + length;
    while (in < inEnd && out < outEnd) {
      int word = Memory.getInt(in);
      int size = ((word & 0xFF) >>> 2) + 1;
      int kind = word & 3;
      if (kind == 0) {
        in++;
        if (size <= 16) {
          copy16(in, out);
        } else {
          long longSize = size;
          if (size > 60) {
            longSize = Memory.getPartialLong(in, size - 60) + 1;
            in += size - 60;
          }
          Unreadable.unless(longSize <= inEnd - in && longSize <= outEnd - out, DAMAGED);
          size = (int) longSize;
          Memory.copyPadded(in, out, size);
        }
        in += size;
        out += size;
        continue;
      }
      long offset;
      if (kind == 1) {
        size = (word >>> 2 & 7) + 4;
        offset = (word & 0xE0L) << 3 | word >>> 8 & 0xFF;
        in += 2;
      } else if (kind == 2) {
        offset = (word & 0xFFFF00L) >>> 8;
        in += 3;
      } else {
        offset = Integer.toUnsignedLong(Memory.getInt(in + 1));
        in += 5;
      }
      Unreadable.unless(offset <= out - start, DAMAGED);
      if (size <= 16 && offset >= 8) {
        copy16(out - offset, out);
      } else {
        Unreadable.unless(offset > 0 && size <= outEnd - out, DAMAGED);
        repeat(out, (int) offset, size);
      }
      out += size;
    }
    Unreadable.unless(in == inEnd && out == outEnd, DAMAGED);
  }

  private static void copy16(long from, long to) {
    Memory.putLong(to, Memory.getLong(from));
    Memory.putLong(to + 8, Memory.getLong(from + 8));
  }

  private static void repeat(long to, int offset, int size) {
    if (offset >= 8) {
      for (int i = 0; i < size; i += 8) {
        Memory.putLong(to + i, Memory.getLong(to + i - offset));
      }
    } else {
      for (int i = 0; i < size; i++) {
        Memory.putByte(to + i, Memory.getByte(to + i - offset));
      }
    }
  }
}
