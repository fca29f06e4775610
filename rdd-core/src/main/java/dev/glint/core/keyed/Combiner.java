package dev.glint.core.keyed;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How the values of a key become one. Any value or result may be null. */
public interface Combiner extends Serializable {
  /** The name of the operation, for messages. */
  String operation();

  /** The result for a key's first value. */
  @Nullable Object create(@Nullable Object value) throws Exception;

  /** Adds a value to a result, which it may change. */
  @Nullable Object add(@Nullable Object result, @Nullable Object value) throws Exception;

  /** Merges two results, and may change the first. */
  @Nullable Object merge(@Nullable Object result, @Nullable Object other) throws Exception;
}
