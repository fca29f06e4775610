package dev.glint.jdbc;

import dev.glint.analyzer.ParameterTypes;
import dev.glint.error.SqlError;
import dev.glint.session.PreparedSql;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statement with {@code ?} markers. Values go into the parsed tree as typed constants and never
 * into the text.
 */
final class GlintPreparedStatement extends ParameterSetters {
  private final String sql;
  private final PreparedSql prepared;

  /**
   * For each {@code ?} of {@link #sql}, the caller's parameter; escapes may move and repeat them.
   */
  private final List<Integer> sources;

  private final @Nullable Parameter[] values;

  GlintPreparedStatement(GlintConnection connection, String text) throws SQLException {
    super(connection);
    EscapeRewriter.Translation translation = EscapeRewriter.translate(text);
    this.sql = translation.sql();
    this.prepared = new PreparedSql(session(), sql);
    this.sources = translation.markers();

    this.values = new Parameter[sources.stream().mapToInt(source -> source + 1).max().orElse(0)];
    checkSyntax();
    setPoolable(true);
  }

  /** An IDENTIFIER(?) cannot be parsed before it has its value. */
  private void checkSyntax() throws SQLException {
    try {
      session().parse(sql, List.of());
    } catch (SqlError e) {
      if (values.length == 0 || e.condition().startsWith("PARSE_")) {
        throw Errors.of(e);
      }
    }
  }

  @Override
  void bind(int index, Parameter value) throws SQLException {
    checkIndex(index);
    values[index - 1] = value;
  }

  private void checkIndex(int index) throws SQLException {
    checkOpen();
    if (index < 1 || index > values.length) {
      throw Errors.noSuchIndex("parameter", index, values.length);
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

  private UnparsedStatement bound() throws SQLException {
    checkOpen();
    int unset = Arrays.asList(values).indexOf(null);
    if (unset >= 0) {
      throw Errors.unsetParameter(unset + 1);
    }
    return withMarkersForUnset();
  }

  private UnparsedStatement withMarkersForUnset() {
    List<Parameter> parameters = new ArrayList<>(sources.size());
    for (int source : sources) {
      Parameter value = values[source];
      parameters.add(
          value != null
              ? value
              : new Parameter.Constant(new Expr.PositionalParameter(parameters.size(), null)));
    }
    return new UnparsedStatement(sql, parameters, prepared);
  }

  @Override
  UnparsedStatement plain(String text) throws SQLException {
    throw Errors.wrongState("A prepared statement runs its own SQL, and takes no other.");
  }

  /** Null if the statement gives no rows, or if its columns depend on a parameter not yet set. */
  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    StructType schema = Errors.translating(this::columns);
    return schema == null ? null : new GlintResultSetMetaData(schema);
  }

  private @Nullable StructType columns() {
    List<Expr> given = new ParameterBinder(session()).values(withMarkersForUnset());
    return Arrays.asList(values).contains(null)
        ? new ParameterDescription(session(), sql).columns(given)
        : session().describe(session().parse(sql, given));
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    ParameterTypes wanted =
        Errors.translating(() -> new ParameterBinder(session()).types(withMarkersForUnset()));
    return new GlintParameterMetaData(
        IntStream.range(0, values.length)
            .mapToObj(parameter -> wanted.acceptedType(sources.indexOf(parameter)))
            .toList());
  }
}
