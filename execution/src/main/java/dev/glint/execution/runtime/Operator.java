package dev.glint.execution.runtime;

import dev.glint.execution.vector.BatchStream;
import java.io.Serializable;

/** Makes the running state of one operator in one task. */
@FunctionalInterface
public interface Operator extends Serializable {
  BatchStream open(BatchStream input, Work work);
}
