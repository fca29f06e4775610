package dev.glint.orc;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;

/**
 * Reads one column of a stripe in order. A column has an entry, a value or NULL, for each value of
 * the struct that it is a field of, or for each element of its list.
 */
interface OrcColumn {
  /**
   * The most entries of a nested column that are read at once, so that a damaged count allocates
   * little.
   */
  int STEP = 4096;

  /** Appends the next entries. */
  void read(int count, FlatVector out);

  void skip(long count);

  /** Moves to the start of a row group. */
  void seek(int group);

  /** The bytes that a copy of the next entries takes, or more; nothing is consumed. */
  default long bytes(int count) {
    return 8L * count;
  }

  /**
   * Whether {@link #nextWindow} may give values of any size, so that {@link #bytes} must be asked.
   */
  default boolean isUnbounded() {
    return false;
  }

  /** The next entries, in {@code spare} or in a vector of the column's own. */
  default Vector nextWindow(int count, FlatVector spare) {
    spare.reset();
    read(count, spare);
    return spare;
  }
}
