package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;

/** Encodes small integers as Parquet's hybrid of repeated and bit-packed runs. */
public final class RunEncoder {
  /** A shorter run saves little, and costs the reader a branch that it cannot predict. */
  private static final int SHORTEST_RUN = 24;

  /** Some readers unpack a whole run at once, so none is very long. */
  private static final int LONGEST_PACKED = 4096;

  private RunEncoder() {}

  /** The bits that the values from 0 to {@code greatest} need. */
  public static int width(int greatest) {
    return 32 - Integer.numberOfLeadingZeros(greatest);
  }

  public static void encode(int[] values, int count, int width, Sink out) {
    int packedFrom = 0;
    int at = 0;
    while (at < count) {
      int value = values[at];
      int end = at + 1;
      while (end < count && values[end] == value) {
        end++;
      }
      if (end - at >= SHORTEST_RUN || end == count) {
        pack(values, packedFrom, at, width, out);
        out.writeVarint((long) (end - at) << 1);
        out.writeNumber(value, (width + 7) >>> 3);
        packedFrom = end;
        at = end;
      } else {
        // Only the last packed run may end inside a group of eight.
        at = Math.min(at + 8, count);
      }
    }
    pack(values, packedFrom, count, width, out);
  }

  private static void pack(int[] values, int from, int to, int width, Sink out) {
    for (int start = from; start < to; start += LONGEST_PACKED) {
      int end = Math.min(to, start + LONGEST_PACKED);
      int groups = (end - start + 7) >>> 3;
      out.writeVarint((long) groups << 1 | 1);
      long at = out.extend((long) groups * width);
      long pending = 0;
      int bits = 0;
      for (int i = start; i < start + 8 * groups; i++) {
        pending |= (i < end ? Integer.toUnsignedLong(values[i]) : 0) << bits;
        bits += width;
        Memory.putLong(at, pending);
        at += bits >>> 3;
        pending >>>= bits & -8;
        bits &= 7;
      }
    }
  }
}
