package dev.glint.sql;

import dev.glint.error.SqlError;
import dev.glint.rdd.GlintException;

/** A query failed while it ran, for example on a division by zero or a damaged file. */
public final class QueryException extends GlintException {
  private static final long serialVersionUID = 1;

  private final String condition;
  private final String sqlState;

  QueryException(SqlError error) {
    super(String.valueOf(error.getMessage()), error.getCause());
    this.condition = error.condition();
    this.sqlState = error.sqlState();
  }

  @Override
  public String getCondition() {
    return condition;
  }

  @Override
  public String getSqlState() {
    return sqlState;
  }
}
