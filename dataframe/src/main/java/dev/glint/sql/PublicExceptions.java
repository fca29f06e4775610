package dev.glint.sql;

import dev.glint.error.SqlError;
import dev.glint.session.run.QueryFailures;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the engine's errors become public exceptions. Every public method that reaches the engine
 * goes through here.
 */
final class PublicExceptions {
  private PublicExceptions() {}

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
    } else if (error.condition().equals("CIRCULAR_CLASS_REFERENCE")
        || error.condition().equals("ENCODER_NOT_FOUND")) {
      return new UnencodableClassException(error);
    }
    RuntimeException exception =
        switch (error.phase()) {
          case PARSE ->
              new ParseException(
                  error.getMessage(),
                  error.condition(),
                  error.sqlState(),
                  error.parameters(),
                  error.queryContext(),
                  error.line(),
                  error.startPosition(),
                  error.getCause());
          case ANALYSIS ->
              specific(
                  new AnalysisException(
                      error.getMessage(),
                      error.condition(),
                      error.sqlState(),
                      error.parameters(),
                      error.queryContext(),
                      error.line(),
                      error.startPosition(),
                      error.getCause()));
          case EXECUTION -> new QueryException(error);
        };
    if (error.condition().equals("INTERNAL_ERROR")) {
      // A fault in the engine is reported with the place that found it.
      exception.addSuppressed(error);
    }
    return exception;
  }

  /** The classes that Spark's programs catch by name. */
  private static AnalysisException specific(AnalysisException error) {
    return switch (error.getCondition()) {
      case "TABLE_OR_VIEW_NOT_FOUND" -> new NoSuchTableException(error);
      case "TABLE_OR_VIEW_ALREADY_EXISTS" -> new TableAlreadyExistsException(error);
      case "SCHEMA_NOT_FOUND" -> new NoSuchDatabaseException(error);
      default -> error;
    };
  }
}
