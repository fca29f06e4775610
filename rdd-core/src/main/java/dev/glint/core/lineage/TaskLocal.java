package dev.glint.core.lineage;

import java.io.Serializable;

/**
 * Marks what a task must have its own copy of, such as an accumulator that is not safe for several
 * threads. A stage that holds one is serialized even on one machine.
 */
public interface TaskLocal extends Serializable {
  boolean needsOwnCopy();
}
