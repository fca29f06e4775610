package dev.glint.execution.vector;

import org.jspecify.annotations.Nullable;

/** A stream of batches, pulled by one task. Its memory goes when its arena does. */
public interface BatchStream {
  /**
   * The next batch, which is never empty, or null at the end and ever after. It is valid until the
   * next call.
   */
  @Nullable Batch next();
}
