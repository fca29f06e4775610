package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;

/**
 * The build rows that each row of a probe batch may match, listed a few at a time. The probe rows
 * that have any are the <em>entries</em>, numbered from 0 in probe order.
 */
interface Candidates {
  /**
   * Starts on a batch, lists the probe row of each entry in {@code probeRows}, and returns their
   * number.
   */
  int start(Batch probe, int[] probeRows);

  /**
   * Writes an entry's next candidates to {@code buildRows}, from {@code from} and at most up to
   * {@code to}, and returns where they end.
   */
  int take(int entry, int[] buildRows, int from, int to);

  boolean isExhausted(int entry);

  /**
   * Allows the rows in {@code matched}, which keeps growing, to be left out from now on. It may
   * copy the index into {@code arena}.
   */
  default void mayOmit(MatchedRows matched, Arena arena) {}
}
