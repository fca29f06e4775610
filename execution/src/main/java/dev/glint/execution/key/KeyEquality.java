package dev.glint.execution.key;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/**
 * Checks, a column at a time, that rows equal the stored keys that their hashes led to. NULL equals
 * NULL.
 */
public final class KeyEquality {
  private final FlatVector[] stored;
  private final VectorOrder[] orders;
  private int[] mismatches = {};

  public KeyEquality(FlatVector[] stored) {
    this.stored = stored;
    this.orders = new VectorOrder[stored.length];
    Arrays.setAll(orders, column -> VectorOrder.of(stored[column].type()));
  }

  public boolean equal(Vector[] keys, int row, int storedRow) {
    for (int column = 0; column < keys.length; column++) {
      if (orders[column].compare(keys[column], row, stored[column], storedRow) != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Counts the listed rows that differ from stored row {@code candidates[row]}, and lists them in
   * {@link #mismatches}. There are hardly ever any, so the loops only find out whether there are.
   */
  @OutOfLine
  public int findMismatches(Vector[] keys, int[] rows, int count, int[] candidates) {
    boolean equal = true;
    for (int column = 0; column < keys.length && equal; column++) {
      equal = allEqual(column, keys[column], rows, count, candidates);
    }
    int found = 0;
    if (!equal) {
      mismatches = Rows.ensure(mismatches, count);
      for (int i = 0; i < count; i++) {
        if (!equal(keys, rows[i], candidates[rows[i]])) {
          mismatches[found++] = rows[i];
        }
      }
    }
    return found;
  }

  public int[] mismatches() {
    return mismatches;
  }

  @OutOfLine
  private boolean allEqual(int column, Vector key, int[] rows, int count, int[] candidates) {
    FlatVector known = stored[column];
    boolean nulls = key.mayHaveNulls() || known.mayHaveNulls();
    if (known instanceof BytesVector bytes) {
      return allBytesEqual(key, bytes, nulls, rows, count, candidates);
    }
    if (known instanceof FixedVector fixed && fixed.layout().isInteger()) {
      return allIntegersEqual(key.fixed(), fixed, nulls, rows, count, candidates);
    }
    for (int i = 0; i < count; i++) {
      if (orders[column].compare(key, rows[i], known, candidates[rows[i]]) != 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean allIntegersEqual(
      FixedVector key, FixedVector known, boolean nulls, int[] rows, int count, int[] candidates) {
    long width = key.layout().width();
    long mask = -1L >>> (64 - 8 * width);
    long left = key.address();
    long right = known.address();
    long difference = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      int candidate = candidates[row];
      if (nulls && (key.isNull(row) || known.isNull(candidate))) {
        difference |= key.isNull(row) == known.isNull(candidate) ? 0 : 1;
      } else {
        difference |=
            Memory.getLong(left + width * row) ^ Memory.getLong(right + width * candidate);
      }
    }
    return (difference & mask) == 0;
  }

  private static boolean allBytesEqual(
      Vector key, BytesVector known, boolean nulls, int[] rows, int count, int[] candidates) {
    BytesVector base = (BytesVector) key.base();
    for (int i = 0; i < count; i++) {
      int index = key.index(rows[i]);
      int candidate = candidates[rows[i]];
      int length = base.length(index);
      if (nulls && (base.isNull(index) || known.isNull(candidate))) {
        if (base.isNull(index) != known.isNull(candidate)) {
          return false;
        }
      } else if (length != known.length(candidate)
          || !Memory.equal(base.address(index), known.address(candidate), length)) {
        return false;
      }
    }
    return true;
  }
}
