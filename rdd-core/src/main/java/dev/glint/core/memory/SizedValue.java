package dev.glint.core.memory;

import java.io.Serializable;

/**
 * An immutable value that knows its size. It passes through shuffles and caches by reference, and
 * is serialized, by Java serialization, only to spill or to leave the machine.
 */
public interface SizedValue extends Serializable {
  /** The heap memory that this value holds. */
  long sizeInBytes();
}
