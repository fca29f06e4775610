package dev.glint.execution.window;

import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;

/**
 * An aggregate with a better way to follow a moving frame than by merging partial states, which
 * every aggregate can do.
 */
public interface FramedAggregate extends AggregateFunction {
  WindowKernel overFrames(WindowArguments arguments, Arena arena);

  /** Whether its states are small, and merging them gives exactly what its own way does. */
  default boolean mergesAsWell() {
    return false;
  }
}
