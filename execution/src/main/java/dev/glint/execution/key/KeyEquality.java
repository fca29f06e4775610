package dev.glint.execution.key;

import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;

/**
 * Checks, a column at a time, that rows equal the stored keys that their hashes led to. NULL equals
 * NULL.
 */
public final class KeyEquality {
  /** Among a million keys, most batches meet two that share 32 bits of hash, but few chunks do. */
  private static final int CHUNK = 128;

  private final FlatVector[] stored;
  private final TypeOperators[] types;
  private final VectorOrder[] orders;
  private int[] mismatches = {};

  public KeyEquality(FlatVector[] stored) {
    this.stored = stored;
    this.types = new TypeOperators[stored.length];
    this.orders = new VectorOrder[stored.length];
    for (int column = 0; column < stored.length; column++) {
      types[column] = TypeOperators.of(stored[column].type());
      orders[column] = types[column].order();
    }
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
    if (allEqual(keys, rows, count, candidates)) {
      return 0;
    }
    mismatches = Rows.ensure(mismatches, count);
    int[] chunk = new int[CHUNK];
    int found = 0;
    for (int first = 0; first < count; first += CHUNK) {
      int size = Math.min(CHUNK, count - first);
      System.arraycopy(rows, first, chunk, 0, size);
      boolean suspect = !allEqual(keys, chunk, size, candidates);
      for (int i = 0; suspect && i < size; i++) {
        if (!equal(keys, chunk[i], candidates[chunk[i]])) {
          mismatches[found++] = chunk[i];
        }
      }
    }
    return found;
  }

  public int[] mismatches() {
    return mismatches;
  }

  @OutOfLine
  private boolean allEqual(Vector[] keys, int[] rows, int count, int[] candidates) {
    for (int column = 0; column < keys.length; column++) {
      if (!types[column].allEqual(keys[column], stored[column], rows, count, candidates)) {
        return false;
      }
    }
    return true;
  }
}
