package dev.glint.execution.aggregate;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate, resolved for the types of its arguments. It is a value, usually a record, so equal
 * calls are computed once. What must be constant, such as a percentile, is part of the function and
 * not an argument.
 */
public interface AggregateFunction extends Serializable {
  String name();

  DataType type();

  /** The type of the one value, often a struct, that holds all of a group's partial state. */
  DataType stateType();

  /** The running state of all groups of one task. */
  Accumulator newAccumulator(Arena arena);

  /** False only if the result is never NULL, not even over no rows. */
  default boolean nullable() {
    return true;
  }

  /** Whether a state grows with its rows, so that grouping before a shuffle saves nothing. */
  default boolean keepsValues() {
    return false;
  }

  /** Whether a user wrote it, who may rely on its getting each row of a window's frame. */
  default boolean isUserCode() {
    return false;
  }

  /** Whether the result depends on the order of the rows. */
  default boolean orderSensitive() {
    return false;
  }

  /** Whether a row that comes again changes nothing. */
  default boolean ignoresDuplicates() {
    return false;
  }

  /**
   * The function whose states a materialized view stores, so that this one can be merged from them;
   * null if it is not to be. Functions that give the same one share a stored state. If that one's
   * state has the type of its result, it is its result.
   */
  default @Nullable AggregateFunction storedAs() {
    return null;
  }
}
