package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;

/** Finds the build rows that have a key. Rows with equal keys are chained, in ascending order. */
abstract sealed class JoinIndex permits BitmapIndex, HashIndex, KeylessIndex {
  static final int END = -1;

  /** Looks up the keys of one task. */
  @FunctionalInterface
  interface Lookup {
    /**
     * Lists in {@code rows} the probe rows whose key is there, and in {@code firsts} the first
     * build row of each.
     */
    int find(Vector[] keys, int size, int[] rows, int[] firsts);
  }

  /** The next row with the same key, or {@link #END}. */
  int[] next = {};

  boolean hasDuplicates;

  /**
   * An index of the listed build rows.
   *
   * @param nullsMatch whether a listed row may have a NULL key, which matches a NULL
   * @param rows ascending, and without the rows whose NULL keys match nothing
   */
  static JoinIndex of(
      FlatVector[] keys,
      boolean nullsMatch,
      int size,
      int[] rows,
      int count,
      SharedWork work,
      Arena arena) {
    if (keys.length == 0) {
      return new KeylessIndex(size, rows, count, arena);
    }
    if (keys.length == 1
        && keys[0] instanceof FixedVector fixed
        && fixed.layout().isInteger()
        && !nullsMatch) {
      KeyBounds bounds = KeyBounds.of(fixed, rows, count, work);
      if (bounds.suitsBitmap(count)) {
        return new BitmapIndex(fixed, rows, count, bounds, work, arena);
      }
    }
    return new HashIndex(keys, rows, count, work, arena);
  }

  abstract Lookup newLookup();

  final void allocateChains(int size, Arena arena) {
    arena.reserve(4L * size);
    next = new int[size];
  }
}
