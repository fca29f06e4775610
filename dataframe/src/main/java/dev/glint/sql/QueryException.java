package dev.glint.sql;

import dev.glint.error.SqlError;
import dev.glint.rdd.GlintException;
import java.util.Map;

/** A query failed while it ran, for example on a division by zero or a damaged file. */
public final class QueryException extends GlintException {
  private static final long serialVersionUID = 1;

  private final String condition;
  private final String sqlState;
  private final Map<String, String> parameters;

  QueryException(SqlError error) {
    super(String.valueOf(error.getMessage()), error.getCause());
    this.condition = error.condition();
    this.sqlState = error.sqlState();
    this.parameters = error.parameters();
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
}
