package dev.glint.rdd;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An error that may have a name, by which a program can tell it from others without reading its
 * message. The names, like that of this interface, are Spark's.
 */
public interface SparkThrowable {
  /**
   * The condition, such as {@code DIVIDE_BY_ZERO}, with which the message starts; null for an error
   * without one, as when a lambda throws.
   */
  @Nullable String getCondition();

  /** The five-character SQLSTATE, such as {@code 22012}; null if there is no condition. */
  @Nullable String getSqlState();

  /**
   * Values from the message under Spark's names for them, such as {@code objectName} for a missing
   * column. Only the common conditions have any.
   */
  default Map<String, String> getMessageParameters() {
    return Map.of();
  }

  /** The place in SQL text that is at fault, if that is known. */
  default QueryContext[] getQueryContext() {
    return new QueryContext[0];
  }

  /** Whether this is a fault of Glint's and not of the program. */
  default boolean isInternalError() {
    String condition = getCondition();
    return condition != null && condition.startsWith("INTERNAL_ERROR");
  }

  /** The older name of {@link #getCondition}. */
  default @Nullable String getErrorClass() {
    return getCondition();
  }
}
