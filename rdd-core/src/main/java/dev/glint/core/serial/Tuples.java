package dev.glint.core.serial;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Takes apart and builds the public API's tuples, which this layer does not know by name. */
public interface Tuples extends Serializable {
  /** How many fields {@code value} has, or 0 if it is not a tuple. */
  int arity(Object value);

  @Nullable Object field(Object tuple, int index);

  Object pair(@Nullable Object first, @Nullable Object second);

  /** A tuple of three or more fields. */
  Object of(@Nullable Object[] fields);

  /** The first field of a pair. */
  @Nullable Object key(Object pair);

  /** The second field of a pair. */
  @Nullable Object value(Object pair);
}
