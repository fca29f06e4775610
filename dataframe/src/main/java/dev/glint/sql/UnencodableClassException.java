package dev.glint.sql;

import dev.glint.error.SqlError;
import dev.glint.rdd.SparkThrowable;

/** A class has no schema. Programs catch this as Spark's {@link UnsupportedOperationException}. */
final class UnencodableClassException extends UnsupportedOperationException
    implements SparkThrowable {
  private static final long serialVersionUID = 1;

  private final String condition;
  private final String sqlState;

  UnencodableClassException(SqlError error) {
    super(error.getMessage(), error.getCause());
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
