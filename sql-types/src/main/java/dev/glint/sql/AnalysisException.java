package dev.glint.sql;

import dev.glint.rdd.QueryContext;
import dev.glint.rdd.SparkThrowable;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A query makes no sense: it names what does not exist, or combines types that do not fit. Thrown
 * by the call that builds it.
 */
public class AnalysisException extends RuntimeException implements SparkThrowable {
  private static final long serialVersionUID = 1;

  private final String condition;
  private final String sqlState;
  private final Map<String, String> parameters;
  private final @Nullable QueryContext context;
  private final @Nullable Integer line;
  private final @Nullable Integer startPosition;

  /** An error whose {@link #line} and {@link #startPosition} are null unless it is in SQL text. */
  public AnalysisException(
      @Nullable String message,
      String condition,
      String sqlState,
      @Nullable Integer line,
      @Nullable Integer startPosition,
      @Nullable Throwable cause) {
    this(message, condition, sqlState, Map.of(), null, line, startPosition, cause);
  }

  /** An error with {@link #getMessageParameters} and a {@link #getQueryContext}. */
  public AnalysisException(
      @Nullable String message,
      String condition,
      String sqlState,
      Map<String, String> parameters,
      @Nullable QueryContext context,
      @Nullable Integer line,
      @Nullable Integer startPosition,
      @Nullable Throwable cause) {
    super(message, cause);
    this.parameters = Map.copyOf(parameters);
    this.condition = condition;
    this.sqlState = sqlState;
    this.line = line;
    this.startPosition = startPosition;
    this.context = context;
  }

  /** The same error, as a more specific class. */
  AnalysisException(AnalysisException error) {
    this(
        error.getMessage(),
        error.condition,
        error.sqlState,
        error.parameters,
        error.context,
        error.line,
        error.startPosition,
        error.getCause());
  }

  @Override
  public String getCondition() {
    return condition;
  }

  @Override
  public String getSqlState() {
    return sqlState;
  }

  @Override
  public Map<String, String> getMessageParameters() {
    return parameters;
  }

  /** The line of SQL text that is at fault, counted from 1. */
  public Optional<Integer> line() {
    return Optional.ofNullable(line);
  }

  /** The position in that line, counted from 0. */
  public Optional<Integer> startPosition() {
    return Optional.ofNullable(startPosition);
  }

  /** The same as {@link #getMessage}. */
  public String getSimpleMessage() {
    return String.valueOf(getMessage());
  }

  @Override
  public QueryContext[] getQueryContext() {
    return context == null ? new QueryContext[0] : new QueryContext[] {context};
  }

  /** The same as {@link #getMessage}. */
  public String message() {
    return getSimpleMessage();
  }
}
