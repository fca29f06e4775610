package dev.glint.execution.window;

import dev.glint.execution.vector.Vector;

/**
 * Computes one column of a window. The operator holds a <em>chunk</em> of whole partitions at a
 * time, with rows numbered from 0, and asks for the results of its spans in order.
 */
public interface WindowKernel {
  /** Starts on a new chunk, all of whose rows can be read from now on. */
  default void begin(WindowSpan chunk) {}

  /** The results of the span's rows; valid until the next call. */
  Vector compute(WindowSpan span, Frames frames);
}
