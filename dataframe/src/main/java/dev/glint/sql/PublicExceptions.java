package dev.glint.sql;

import dev.glint.error.SqlError;
import dev.glint.session.run.QueryFailures;
import dev.glint.types.spi.PublicErrors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the engine's errors become public exceptions. Every public method that reaches the engine
 * goes through here.
 */
final class PublicExceptions {
  private PublicExceptions() {}

  /** The boundary of the data types' methods, which lie in a module below this one. */
  public static final class ForTypes implements PublicErrors {
    @Override
    public RuntimeException translate(RuntimeException failure) {
      return PublicExceptions.translate(failure);
    }
  }

  static <T extends @Nullable Object> T call(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw translate(e);
    }
  }

  static void run(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      throw translate(e);
    }
  }

  static RuntimeException translate(RuntimeException failure) {
    if (!(QueryFailures.explain(failure) instanceof SqlError error)) {
      return failure;
    }
    RuntimeException exception =
        switch (error.phase()) {
          case PARSE -> new ParseException(error);
          case ANALYSIS -> new AnalysisException(error);
          case EXECUTION -> new QueryException(error);
        };
    if (error.condition().equals("INTERNAL_ERROR")) {
      // A fault in the engine is reported with the place that found it.
      exception.addSuppressed(error);
    }
    return exception;
  }
}
