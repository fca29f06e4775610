package dev.glint.execution.vector;

import dev.glint.execution.memory.Memory;
import java.util.Objects;

/** A set of integers from a known range, as one bit each. */
public final class IntegerSet {
  /** Up to this range a bitmap fits a core's cache, so it is used however few the members are. */
  private static final long ALWAYS_SMALL = 1 << 23;

  private static final long MAX_BITS_PER_MEMBER = 256;
  private static final long MAX_BITS = 1L << 31;

  private final long min;
  private final long span;

  /** One bit past the range is never set; values outside the range are sent there. */
  private final long[] words;

  public IntegerSet(long min, long max) {
    this.min = min;
    this.span = max - min + 1;
    this.words = new long[(int) (span >>> 6) + 1];
  }

  /** Whether a bitmap is the better set for {@code members} values between two bounds. */
  public static boolean suits(long min, long max, long members) {
    long span = max - min;
    return span >= 0
        && span
            < Math.min(
                MAX_BITS,
                Math.max(Math.min(ALWAYS_SMALL, members << 18), members * MAX_BITS_PER_MEMBER));
  }

  /** The bytes of a set over a range. */
  public static long sizeInBytes(long min, long max) {
    return (max - min) / 8 + 16;
  }

  public void add(long value) {
    words[(int) (value - min >>> 6)] |= 1L << (value - min);
  }

  /** The bits; bit {@code i} stands for the least value plus {@code i}. */
  public long[] words() {
    return words;
  }

  /** Lists the rows whose value, NULL or not, is a member. */
  public int select(FixedVector values, int[] rows) {
    int size = values.size();
    long address = values.address();
    int count = 0;
    Objects.checkFromIndexSize(0, size, rows.length);
    if (values.layout() == Layout.INT64) {
      count = selectLongs(address, size, rows);
    } else if (values.layout() == Layout.INT32
        && min == (int) min
        && span <= Integer.MAX_VALUE
        && min + span <= Integer.MAX_VALUE) {
      count = selectInts(address, size, rows);
    } else {
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += bit(values.getInteger(row));
      }
    }
    return count;
  }

  private int selectLongs(long address, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      Memory.putElement(rows, count, row);
      count += bit(Memory.getLong(address + 8L * row));
    }
    return count;
  }

  /** With the sign bits flipped, one minimum sends the values on both sides to the unset bit. */
  private int selectInts(long address, int size, int[] rows) {
    long[] bits = words;
    int shift = Integer.MIN_VALUE - (int) min;
    int last = Integer.MIN_VALUE + (int) span;
    int count = 0;
    for (int row = 0; row < size; row++) {
      int position = Math.min(Memory.getInt(address + 4L * row) + shift, last);
      Memory.putElement(rows, count, row);
      count += (int) (Memory.getElement(bits, (position >>> 6) - (1L << 25)) >>> position) & 1;
    }
    return count;
  }

  /** 1 for a member, and 0 for any other value. */
  public int bit(long value) {
    long offset = value - min;
    long inside = (~offset & (offset - span)) >> 63;
    long position = (offset & inside) | (span & ~inside);
    return (int) (Memory.getElement(words, position >>> 6) >>> position) & 1;
  }
}
