package dev.glint.jdbc;

import dev.glint.sql.types.StructType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The options of a statement, and the variants of its methods that add nothing in Glint. */
abstract class StatementOptions implements Statement, Unwrappable {
  private final WarningChain warnings = new WarningChain();
  private long maxRows;
  private int maxFieldBytes;
  private int fetchDirection = ResultSet.FETCH_FORWARD;
  private int timeoutSeconds;
  private int fetchSize;
  private boolean escapes = true;
  private boolean poolable;

  abstract void checkOpen() throws SQLException;

  final String unescaped(String sql) throws SQLException {
    EscapeRewriter.checkGiven(sql);
    return escapes && sql.indexOf('{') >= 0 ? EscapeRewriter.translate(sql).sql() : sql;
  }

  /** The chain for an execution that starts now. */
  final WarningChain resetWarnings() {
    warnings.clear();
    return warnings;
  }

  @Override
  public final int getMaxRows() throws SQLException {
    return narrow(getLargeMaxRows());
  }

  @Override
  public final void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public final long getLargeMaxRows() throws SQLException {
    checkOpen();
    return maxRows;
  }

  @Override
  public final void setLargeMaxRows(long rows) throws SQLException {
    checkOpen();
    Errors.notNegative(Long.signum(rows), "number of rows");
    maxRows = rows;
  }

  @Override
  public final int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public final void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    timeoutSeconds = Errors.notNegative(seconds, "timeout");
  }

  @Override
  public final int getFetchSize() throws SQLException {
    checkOpen();

    return fetchSize;
  }

  @Override
  public final void setFetchSize(int rows) throws SQLException {
    checkOpen();

    fetchSize = Errors.notNegative(rows, "fetch size");
  }

  @Override
  public final void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();

    escapes = enable;
  }

  @Override
  public final int getMaxFieldSize() throws SQLException {
    checkOpen();
    return maxFieldBytes;
  }

  @Override
  public final void setMaxFieldSize(int bytes) throws SQLException {
    checkOpen();

    maxFieldBytes = Errors.notNegative(bytes, "field size");
  }

  @Override
  public final int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  /** A hint, which changes nothing. */
  @Override
  public final void setFetchDirection(int direction) throws SQLException {
    checkOpen();

    if (direction != ResultSet.FETCH_FORWARD
        && direction != ResultSet.FETCH_REVERSE
        && direction != ResultSet.FETCH_UNKNOWN) {
      throw Errors.invalidArgument(direction + " is no fetch direction.");
    }
    fetchDirection = direction;
  }

  @Override
  public final int getResultSetConcurrency() throws SQLException {
    checkOpen();

    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public final int getResultSetType() throws SQLException {
    checkOpen();

    return ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public final int getResultSetHoldability() throws SQLException {
    checkOpen();

    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public final boolean isPoolable() throws SQLException {
    checkOpen();

    return poolable;
  }

  @Override
  public final void setPoolable(boolean wanted) throws SQLException {
    checkOpen();

    poolable = wanted;
  }

  /** Without positioned updates, JDBC has this do nothing. */
  @Override
  public final void setCursorName(String name) throws SQLException {
    checkOpen();
  }

  @Override
  public final @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings.first();
  }

  @Override
  public final void clearWarnings() throws SQLException {
    checkOpen();
    warnings.clear();
  }

  /** No column generates keys, so there are never any. */
  @Override
  public final ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    return new InMemoryRows(new StructType()).toResultSet(ZoneOffset.UTC);
  }

  @Override
  public final int executeUpdate(String sql) throws SQLException {
    return narrow(executeLargeUpdate(sql));
  }

  @Override
  public final int getUpdateCount() throws SQLException {
    return narrow(getLargeUpdateCount());
  }

  @Override
  public final int[] executeBatch() throws SQLException {
    return Arrays.stream(executeLargeBatch()).mapToInt(StatementOptions::narrow).toArray();
  }

  @Override
  public final boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public final boolean execute(String sql, int generatedKeys) throws SQLException {
    return execute(sql);
  }

  @Override
  public final boolean execute(String sql, int[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public final boolean execute(String sql, String[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public final int executeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public final int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public final int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public final long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public final long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public final long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql);
  }

  static int narrow(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  @Override
  public final String enquoteLiteral(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  @Override
  public final String enquoteNCharLiteral(String text) {
    return enquoteLiteral(text);
  }

  @Override
  public final String enquoteIdentifier(String name, boolean alwaysQuote) throws SQLException {
    if (name.matches("`([^`]|``)+`") || (!alwaysQuote && isSimpleIdentifier(name))) {
      return name;
    }
    return "`" + name.replace("`", "``") + "`";
  }
}
