package dev.glint.execution.aggregate;

/** An accumulator that can turn the states of consecutive groups into running ones. */
public interface RunningAccumulator extends Accumulator {
  /**
   * From the second of the groups {@code from} up to {@code to} on, makes each one's state that of
   * the group before it and then its own.
   */
  void accumulate(int from, int to);
}
