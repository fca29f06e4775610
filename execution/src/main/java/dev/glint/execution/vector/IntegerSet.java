package dev.glint.execution.vector;

import dev.glint.execution.memory.Memory;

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
    if (values.layout() == Layout.INT64) {
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += bit(Memory.getLong(address + 8L * row));
      }
    } else if (values.layout() == Layout.INT32) {
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += bit(Memory.getInt(address + 4L * row));
      }
    } else {
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += bit(values.getInteger(row));
      }
    }
    return count;
  }

  /** 1 for a member, and 0 for any other value. */
  public int bit(long value) {
    long offset = value - min;
    long inside = (~offset & (offset - span)) >> 63;
    long position = (offset & inside) | (span & ~inside);
    return (int) (words[(int) (position >>> 6)] >>> position) & 1;
  }
}
