package dev.glint.execution.vector;

import dev.glint.jit.OutOfLine;

/** Operations on the reused heap arrays that list rows of a batch. */
public final class Rows {
  private Rows() {}

  /** An array of at least {@code count} elements: the given one, or a new one of zeros. */
  public static int[] ensure(int[] array, int count) {
    return array.length >= count ? array : new int[Math.max(count, array.length * 2)];
  }

  public static long[] ensure(long[] array, int count) {
    return array.length >= count ? array : new long[Math.max(count, array.length * 2)];
  }

  /** Lists {@code count} consecutive rows, in the given array if it is long enough. */
  @OutOfLine
  public static int[] sequence(int[] array, int first, int count) {
    int[] rows = ensure(array, count);
    for (int i = 0; i < count; i++) {
      rows[i] = first + i;
    }
    return rows;
  }

  /** Keeps the elements of {@code rows} at the ascending positions {@code kept}. */
  @OutOfLine
  public static void keep(int[] rows, int[] kept, int count) {
    for (int i = 0; i < count; i++) {
      rows[i] = rows[kept[i]];
    }
  }

  /**
   * Drops the elements of {@code rows} at the ascending positions {@code dropped}; returns how many
   * are left.
   */
  @OutOfLine
  public static int drop(int[] rows, int size, int[] dropped, int count) {
    if (count == 0) {
      return size;
    }
    for (int i = 0; i < count; i++) {
      rows[dropped[i]] = -1;
    }
    int left = 0;
    for (int i = 0; i < size; i++) {
      int row = rows[i];
      rows[left] = row;
      left += ~row >>> 31;
    }
    return left;
  }

  /** Drops the listed rows that are NULL in {@code vector}; returns how many are left. */
  @OutOfLine
  public static int dropNulls(Vector vector, int[] rows, int count) {
    if (!vector.mayHaveNulls()) {
      return count;
    }
    FlatVector base = vector.base();
    int left = 0;
    if (vector == base) {
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        rows[left] = row;
        left += base.validBit(row);
      }
    } else {
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        rows[left] = row;
        left += base.validBit(vector.index(row));
      }
    }
    return left;
  }
}
