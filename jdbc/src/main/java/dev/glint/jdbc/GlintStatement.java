package dev.glint.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.session.PreparedSql;
import dev.glint.session.Session;
import dev.glint.session.run.Execution;
import dev.glint.session.statement.StatementResult;
import dev.glint.session.statement.Statements;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Runs one statement at a time. Any thread may cancel or close it. */
class GlintStatement extends StatementOptions {
  /** What the caller's method can return. */
  enum Wanted {
    ROWS,
    COUNT,
    EITHER
  }

  private static final long NO_COUNT = -1;

  private final GlintConnection connection;
  private final List<UnparsedStatement> batch = new ArrayList<>();

  /** Besides the current one, these may be results that the caller asked to keep. */
  private final Set<GlintResultSet> results = ConcurrentHashMap.newKeySet();

  private volatile @Nullable StatementCancellation control;
  private volatile @Nullable QueryRows running;
  private volatile boolean closed;
  private volatile boolean closeOnCompletion;
  private @Nullable GlintResultSet current;
  private long updateCount = NO_COUNT;

  GlintStatement(GlintConnection connection) {
    this.connection = connection;
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return run(plain(sql), Wanted.EITHER);
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    return query(plain(sql));
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    return update(plain(sql));
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    enqueue(plain(sql));
  }

  UnparsedStatement plain(String sql) throws SQLException {
    return new UnparsedStatement(unescaped(sql), List.of(), null);
  }

  final ResultSet query(UnparsedStatement request) throws SQLException {
    run(request, Wanted.ROWS);
    return requireNonNull(current);
  }

  final long update(UnparsedStatement request) throws SQLException {
    run(request, Wanted.COUNT);
    return updateCount;
  }

  final void enqueue(UnparsedStatement request) throws SQLException {
    checkOpen();
    batch.add(request);
  }

  /** Whether the result is rows. The timeout applies until the first row is ready. */
  final boolean run(UnparsedStatement request, Wanted wanted) throws SQLException {
    StatementCancellation started = start();
    long maxRows = getLargeMaxRows();
    return started.run(
        () -> {
          Execution execution = begin(request, wanted, maxRows);
          if (execution == null) {
            return false;
          }
          QueryRows rows = new QueryRows(execution, started);
          running = rows;
          GlintResultSet result =
              new GlintResultSet(rows, session().state().semantics().zone(), this, maxRows);
          result.setFetchSize(getFetchSize());
          result.limitFields(getMaxFieldSize());
          results.add(result);
          current = result;
          if (closed) {
            result.close();
          }
          return true;
        });
  }

  /** The run that gives the rows; null if there are none, and then the update count is set. */
  private @Nullable Execution begin(UnparsedStatement request, Wanted wanted, long maxRows)
      throws SQLException {
    ParameterBinder binder = new ParameterBinder(session());
    List<Expr> values = binder.values(request);
    PreparedSql prepared = request.prepared();
    Execution planned =
        prepared == null || wanted == Wanted.COUNT || maxRows > 0 ? null : prepared.start(values);
    if (planned != null) {
      return planned;
    }
    Statement statement = limited(binder.parse(request, values), maxRows);
    if (statement instanceof Statement.Query query && wanted != Wanted.COUNT) {
      return session().start(query);
    }
    StatementResult outcome = perform(statement, wanted);
    if (wanted == Wanted.COUNT || !outcome.hasRows()) {
      updateCount = Math.max(0, outcome.updateCount());
      return null;
    }
    return session().state().execution(outcome.query());
  }

  private StatementCancellation start() throws SQLException {
    StatementCancellation started =
        new StatementCancellation(getQueryTimeout(), resetWarnings()::add);
    getMoreResults(CLOSE_ALL_RESULTS);
    running = null;
    control = started;
    checkOpen();
    return started;
  }

  /** With a LIMIT, the engine can skip work, such as most of a sort. */
  private static Statement limited(Statement statement, long maxRows) {
    return maxRows > 0 && maxRows <= Integer.MAX_VALUE && statement instanceof Statement.Query query
        ? new Statement.Query(
            new Relation.Limit(query.relation(), Expr.Literal.of((int) maxRows), null))
        : statement;
  }

  /**
   * A statement that does not suit the caller's method is refused before it has any effect, unless
   * only running it can tell, as with a script.
   */
  private StatementResult perform(Statement statement, Wanted wanted) throws SQLException {
    boolean isQuery = statement instanceof Statement.Query;
    if (wanted == Wanted.COUNT && isQuery) {
      throw Errors.wrongState("A query gives rows; run it with executeQuery or execute.");
    }
    boolean refused =
        wanted == Wanted.ROWS
            && !isQuery
            && !Statements.mayGiveRows(statement)
            && session().describe(statement) == null;
    StatementResult outcome = refused ? null : session().execute(statement);
    if (outcome == null || (wanted == Wanted.ROWS && !outcome.hasRows())) {
      throw Errors.wrongState(
          "This statement gives no rows; run it with executeUpdate or execute.");
    }
    return outcome;
  }

  /** Stops at the first failure; the statements before it have taken effect. */
  @Override
  public final long[] executeLargeBatch() throws SQLException {
    StatementCancellation started = start();
    List<UnparsedStatement> requests = List.copyOf(batch);
    batch.clear();
    LongStream.Builder counts = LongStream.builder();
    try {
      return started.run(
          () -> {
            List<Statement> statements =
                requests.stream().map(new ParameterBinder(session())::parse).toList();
            for (int done = 0; done < statements.size(); ) {
              started.check();
              InsertBatcher.Write write = InsertBatcher.joinFrom(statements, done);
              long written = perform(write.statement(), Wanted.COUNT).updateCount();
              for (int rows : write.rowCounts()) {
                counts.add(write.rowCounts().length == 1 ? Math.max(0, written) : rows);
              }
              done += write.rowCounts().length;
            }
            return counts.build().toArray();
          });
    } catch (SQLException e) {
      throw new BatchUpdateException(
          e.getMessage(), e.getSQLState(), 0, counts.build().toArray(), e);
    }
  }

  @Override
  public final void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  @Override
  public final @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return current;
  }

  @Override
  public final long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return updateCount;
  }

  /** A statement has one result, so there is never another. */
  @Override
  public final boolean getMoreResults(int what) throws SQLException {
    checkOpen();
    if (what != CLOSE_CURRENT_RESULT && what != KEEP_CURRENT_RESULT && what != CLOSE_ALL_RESULTS) {
      throw Errors.invalidArgument(what + " does not say what to do with the current result.");
    }
    for (GlintResultSet result : List.copyOf(results)) {
      if (what == CLOSE_ALL_RESULTS || (what == CLOSE_CURRENT_RESULT && result == current)) {
        results.remove(result);
        result.close();
      }
    }
    current = null;
    updateCount = NO_COUNT;
    return false;
  }

  /** Also frees the memory of a query whose reader is between two calls. */
  @Override
  public final void cancel() {
    StatementCancellation started = control;
    QueryRows rows = running;
    if (started != null) {
      started.cancel("Statement.cancel was called");
    }
    if (rows != null) {
      rows.close();
    }
  }

  final void resultClosed(GlintResultSet result) {
    if (results.remove(result) && closeOnCompletion && results.isEmpty()) {
      close();
    }
  }

  @Override
  public final void close() {
    if (!closed) {
      closed = true;
      StatementCancellation started = control;
      if (started != null) {
        started.cancel("its statement has been closed");
      }
      results.forEach(GlintResultSet::close);
      connection.statementClosed(this);
    }
  }

  @Override
  public final boolean isClosed() {
    return closed;
  }

  @Override
  public final void closeOnCompletion() throws SQLException {
    checkOpen();
    closeOnCompletion = true;
  }

  @Override
  public final boolean isCloseOnCompletion() throws SQLException {
    checkOpen();
    return closeOnCompletion;
  }

  @Override
  public final Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }

  final Session session() {
    return connection.session();
  }

  @Override
  final void checkOpen() throws SQLException {
    connection.checkOpen();
    if (closed) {
      throw Errors.wrongState("The statement is closed.");
    }
  }
}
