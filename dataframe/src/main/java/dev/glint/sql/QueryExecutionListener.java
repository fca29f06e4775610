package dev.glint.sql;

/**
 * Hears of each action and each write of a session's Datasets, on the thread that ran it. An
 * exception from a listener is logged, and the actions that a listener runs are not reported.
 */
public interface QueryExecutionListener {
  /**
   * An action, such as {@code collect}, {@code count} or {@code command} for a write, has ended.
   */
  void onSuccess(String funcName, QueryExecution query, long durationNs);

  /** An action is about to throw. */
  void onFailure(String funcName, QueryExecution query, Exception exception);
}
