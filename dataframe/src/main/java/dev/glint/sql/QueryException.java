package dev.glint.sql;

import dev.glint.error.SqlError;
import dev.glint.rdd.GlintException;
import dev.glint.rdd.QueryContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query failed while it ran, for example on a division by zero or a damaged file. */
public final class QueryException extends GlintException {
  private static final long serialVersionUID = 1;

  private final String condition;
  private final String sqlState;
  private final @Nullable QueryContext context;
  private final Map<String, String> parameters;

  QueryException(SqlError error) {
    super(String.valueOf(error.getMessage()), error.getCause());
    this.condition = error.condition();
    this.sqlState = error.sqlState();
    this.context = error.queryContext();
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

  @Override
  public QueryContext[] getQueryContext() {
    return context == null ? new QueryContext[0] : new QueryContext[] {context};
  }
}
