package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;

/** An accumulator whose argument, state and result are all one value of one type. */
interface ValueAccumulator extends Accumulator {
  @Override
  default void add(int[] groups, Vector[] arguments, int count) {
    merge(groups, arguments[0], count);
  }

  @Override
  default void writeStates(int first, int count, FlatVector out) {
    writeResults(first, count, out);
  }
}
