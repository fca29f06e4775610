package dev.glint.sql;

import dev.glint.error.Origin;
import dev.glint.error.SqlError;
import dev.glint.rdd.SparkThrowable;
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
  private final @Nullable Origin origin;

  AnalysisException(SqlError error) {
    super(error.getMessage(), error.getCause());
    this.condition = error.condition();
    this.sqlState = error.sqlState();
    this.origin = error.origin();
  }

  @Override
  public String getCondition() {
    return condition;
  }

  @Override
  public String getSqlState() {
    return sqlState;
  }

  /** The line of SQL text that is at fault, counted from 1. */
  public Optional<Integer> line() {
    return Optional.ofNullable(origin).map(Origin::line);
  }

  /** The position in that line, counted from 0. */
  public Optional<Integer> startPosition() {
    return Optional.ofNullable(origin).map(place -> place.column() - 1);
  }

  /** The same as {@link #getMessage}. */
  public String getSimpleMessage() {
    return String.valueOf(getMessage());
  }
}
