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
    return types[column].allEqual(key, stored[column], rows, count, candidates);
  }
}
