package dev.glint.execution.aggregate;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;

/**
 * The states of an aggregate for groups numbered from 0. Rows and states arrive in input order. Its
 * memory comes from, or is counted in, the arena that it was made with.
 */
public interface Accumulator {
  /** Makes sure that there are {@code groups} groups; new ones have seen no rows. */
  void grow(int groups);

  /**
   * Adds row {@code i} of the arguments to group {@code groups[i]}, for {@code i} below {@code
   * count}.
   */
  void add(int[] groups, Vector[] arguments, int count);

  /** {@link #add}, where {@code zeros} says that every row is of group 0. */
  default void addToFirst(int[] zeros, Vector[] arguments, int count) {
    add(zeros, arguments, count);
  }

  /** Adds the states that {@link #writeStates} wrote, as {@link #add} adds rows. */
  void merge(int[] groups, Vector states, int count);

  /** Appends the states of {@code count} consecutive groups, and leaves them as they are. */
  void writeStates(int first, int count, FlatVector out);

  /**
   * Appends the results of {@code count} consecutive groups, and leaves their states as they are.
   */
  void writeResults(int first, int count, FlatVector out);
}
