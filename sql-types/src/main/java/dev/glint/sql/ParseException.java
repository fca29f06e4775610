package dev.glint.sql;

import dev.glint.rdd.QueryContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SQL text is not in the grammar. The message shows the line and points at the place. */
public final class ParseException extends AnalysisException {
  private static final long serialVersionUID = 1;

  /** An error at a {@link #line} and {@link #startPosition}, if those are known. */
  public ParseException(
      @Nullable String message,
      String condition,
      String sqlState,
      @Nullable Integer line,
      @Nullable Integer startPosition,
      @Nullable Throwable cause) {
    super(message, condition, sqlState, line, startPosition, cause);
  }

  /** An error with {@link #getMessageParameters} and a {@link #getQueryContext}. */
  public ParseException(
      @Nullable String message,
      String condition,
      String sqlState,
      Map<String, String> parameters,
      @Nullable QueryContext context,
      @Nullable Integer line,
      @Nullable Integer startPosition,
      @Nullable Throwable cause) {
    super(message, condition, sqlState, parameters, context, line, startPosition, cause);
  }
}
