package dev.glint.jdbc;

import dev.glint.error.SqlError;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Statement;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement with {@code ?} markers. Values go into the parsed tree as typed constants and never
 * into the text, and each execution is planned for its own values.
 */
final class GlintPreparedStatement extends ParameterSetters {
  private final String sql;
  private final @Nullable Statement unbound;
  private final @Nullable Expr[] values;

  GlintPreparedStatement(GlintConnection connection, String text) throws SQLException {
    super(connection);
    this.sql = unescaped(text);
    this.values = new Expr[SqlParser.countParameters(sql)];
    this.unbound = parseUnbound();
    setPoolable(true);
  }

  /** Finds syntax errors at once. An IDENTIFIER(?) cannot be parsed before it has its value. */
  private @Nullable Statement parseUnbound() throws SQLException {
    try {
      return parse(new Request(sql, List.of()));
    } catch (SqlError e) {
      if (values.length > 0 && !e.condition().startsWith("PARSE_")) {
        return null;
      }
      throw Errors.of(e);
    }
  }

  @Override
  void bind(int index, Expr value) throws SQLException {
    checkIndex(index);
    values[index - 1] = value;
  }

  private void checkIndex(int index) throws SQLException {
    checkOpen();
    if (index < 1 || index > values.length) {
      throw Errors.noSuchIndex("parameter", index, values.length);
    }
  }

  /** The calendar matters only for a TIMESTAMP_NTZ column, which gets the wall clock there. */
  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    checkIndex(index);
    if (value != null
        && calendar != null
        && parameterTypes().get(index - 1) instanceof TimestampNTZType) {
      setObject(index, Calendars.wallClock(value.getTime(), calendar).withNano(value.getNanos()));
    } else {
      setObject(index, value);
    }
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, null);
  }

  @Override
  public boolean execute() throws SQLException {
    return run(bound(), Wanted.EITHER);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return query(bound());
  }

  @Override
  public int executeUpdate() throws SQLException {
    return narrow(executeLargeUpdate());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return update(bound());
  }

  @Override
  public void addBatch() throws SQLException {
    enqueue(bound());
  }

  private Request bound() throws SQLException {
    int unset = Arrays.asList(values).indexOf(null);
    if (unset >= 0) {
      throw Errors.unsetParameter(unset + 1);
    }
    return withNullsForUnset();
  }

  private Request withNullsForUnset() {
    List<Expr> parameters = new ArrayList<>(values.length);
    for (Expr value : values) {
      parameters.add(value == null ? Expr.Literal.NULL : value);
    }
    return new Request(sql, parameters);
  }

  @Override
  Request plain(String text) throws SQLException {
    throw Errors.wrongState("A prepared statement runs its own SQL, and takes no other.");
  }

  /** Null if the statement gives no rows, or if its columns depend on a parameter not yet set. */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    try {
      StructType schema = session().describe(parse(withNullsForUnset()));
      return schema == null ? null : new GlintResultSetMetaData(schema);
    } catch (RuntimeException e) {
      if (Arrays.asList(values).contains(null)) {
        return null;
      }
      throw Errors.of(e);
    }
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    return new GlintParameterMetaData(parameterTypes());
  }

  private List<DataType> parameterTypes() throws SQLException {
    return Errors.translating(
        () -> Inserts.parameterTypes(unbound, values.length, session().state()));
  }
}
