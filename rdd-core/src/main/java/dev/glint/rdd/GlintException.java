package dev.glint.rdd;

import org.jspecify.annotations.Nullable;

/** A job failed or was cancelled. If a task threw an exception, that is the cause. */
public class GlintException extends RuntimeException implements SparkThrowable {
  private static final long serialVersionUID = 1;

  public GlintException(String message) {
    super(message);
  }

  public GlintException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public @Nullable String getCondition() {
    return null;
  }

  @Override
  public @Nullable String getSqlState() {
    return null;
  }
}
