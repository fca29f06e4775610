package dev.glint.session.run;

import dev.glint.core.memory.MemoryLimitException;
import dev.glint.error.SessionErrors;
import dev.glint.error.SqlError;
import dev.glint.rdd.GlintException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the catalogue's error inside whatever a failed job has thrown. */
public final class QueryFailures {
  private QueryFailures() {}

  /** The {@link SqlError} that explains {@code failure}, or else the failure itself. */
  public static RuntimeException explain(RuntimeException failure) {
    Throwable cause = failure;
    while (cause instanceof GlintException
        && !(cause instanceof MemoryLimitException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof SqlError error) {
      return error;
    } else if (cause instanceof CancellationException) {
      return SessionErrors.cancelled(String.valueOf(cause.getMessage())).causedBy(cause);
    } else if (cause instanceof MemoryLimitException) {
      return SessionErrors.outOfMemory(String.valueOf(cause.getMessage())).causedBy(cause);
    }
    return failure;
  }

  /** The result of {@code work}, whose failure is {@link #explain explained}. */
  public static <T extends @Nullable Object> T explained(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw explain(e);
    }
  }
}
