package dev.glint.execution.type;

import dev.glint.execution.vector.FlatVector;

/**
 * A way to cut a value into 64-bit words whose signed order, word after word, is the value's
 * ascending order.
 */
public interface NormalizedKeys {
  /**
   * Writes word {@code depth} of the rows {@code rows[from..to)}, XOR {@code flip}, to {@code
   * words[from..to)}.
   */
  void extract(FlatVector values, int depth, long flip, int[] rows, int from, int to, long[] words);

  /** Whether values that agree up to and including this word may still differ. */
  boolean continues(int depth, long word);

  /** Whether the first word always settles the order. */
  boolean isOneWord();
}
