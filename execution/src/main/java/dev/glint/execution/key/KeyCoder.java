package dev.glint.execution.key;

import dev.glint.execution.vector.Vector;

/** Maps the values of one key column to small numbers, so that several keys fit one long. */
interface KeyCoder {
  /** Stands for more codes than a long can hold. */
  long TOO_MANY = Long.MAX_VALUE;

  /**
   * Adds each row's code, times {@code multiplier}, to {@code codes}. Returns false, leaving those
   * spoiled, if a value has no code until {@link #widen} is called.
   */
  boolean encode(Vector column, int count, long multiplier, long[] codes);

  /** Makes room for the values that {@link #encode} last met; every code may change. */
  void widen();

  /** The number of codes. */
  long cardinality();

  /** Is told which of the rows that it last encoded have become the next groups. */
  default void stored(int[] rows, int count) {}

  /** As {@link #encode}, for the keys of the groups from {@code first}, which all fit. */
  default void encodeStored(Vector column, int first, int count, long multiplier, long[] codes) {
    encode(column, count, multiplier, codes);
  }
}
