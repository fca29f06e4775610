package dev.glint.execution.runtime;

import dev.glint.execution.vector.BatchStream;
import java.io.Serializable;

/** Makes the running state of one operator in one task. */
@FunctionalInterface
public interface OperatorFactory extends Serializable {
  BatchStream open(BatchStream input, OperatorContext context);
}
