package dev.glint.execution.window;

import dev.glint.execution.memory.Arena;
import dev.glint.sql.types.DataType;
import java.io.Serializable;

/**
 * A function that only windows have, such as {@code rank} or {@code lag}, resolved for its
 * arguments. It is immutable, and equal to another that computes the same.
 */
public interface WindowFunction extends Serializable {
  String name();

  DataType type();

  boolean nullable();

  /** Whether it reads the frame, as {@code nth_value} does; the others take no frame clause. */
  default boolean usesFrame() {
    return false;
  }

  /** Whether it asks which rows have equal sort keys, as {@code rank} does. */
  default boolean usesPeers() {
    return false;
  }

  /** Whether it asks for {@link WindowSpan#peerGroupsBefore}, as {@code dense_rank} does. */
  default boolean countsPeers() {
    return false;
  }

  /**
   * For a function that does not use its frame: the rows whose arguments it may read. Where that is
   * bounded, several tasks can share a partition.
   */
  default Frame reads() {
    return Frame.WHOLE_PARTITION;
  }

  /** The running state for one task. */
  WindowKernel open(WindowArguments arguments, Arena arena);
}
