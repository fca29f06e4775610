package dev.glint.formats.jdbc;

import dev.glint.execution.text.Options;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open connection to a {@link RemoteRelation}, used by the thread that made it. When that thread
 * is interrupted or its work cancelled, what the database is doing for it stops.
 */
final class RemoteConnection implements AutoCloseable {
  private final RemoteRelation database;
  private final ConnectionWatchdog watchdog;
  private final int timeoutSeconds;
  private final Connection connection;
  private final Dialect dialect;
  private @Nullable List<DeclaredColumn> columns;
  private boolean interruptHeld;

  /**
   * Connects, and runs the option {@code sessionInitStatement}.
   *
   * @param known the database's dialect, or null to ask it
   */
  RemoteConnection(RemoteRelation database, @Nullable Dialect known) throws SQLException {
    this(database, known, new ConnectionWatchdog());
  }

  private RemoteConnection(
      RemoteRelation database, @Nullable Dialect known, ConnectionWatchdog watchdog)
      throws SQLException {
    this.database = database;
    this.watchdog = watchdog;
    this.timeoutSeconds = (int) options().number("queryTimeout", 0, 0, Integer.MAX_VALUE);
    this.connection = watchdog.connect(database);
    try {
      if (!connection.getAutoCommit()) {
        connection.setAutoCommit(true);
      }
      this.dialect = known != null ? known : Dialect.of(connection, options());
      String setUp = options().get("sessionInitStatement");
      if (setUp != null) {
        execute(setUp);
      }
    } catch (SQLException | RuntimeException e) {
      try (connection) {
        watchdog.stopUnlessTripped();
        throw e;
      } finally {
        watchdog.stop();
      }
    }
  }

  /** A connection to clean up with, after work that may have been cancelled. */
  static RemoteConnection uncancellable(RemoteRelation database) throws SQLException {
    ConnectionWatchdog stopped = new ConnectionWatchdog();
    stopped.stop();
    RemoteConnection connection = new RemoteConnection(database, null, stopped);
    connection.shield();
    return connection;
  }

  Dialect dialect() {
    return dialect;
  }

  Options options() {
    return database.options();
  }

  String relation() {
    return database.relation();
  }

  boolean isNamed() {
    return database.isNamed();
  }

  DatabaseMetaData metadata() throws SQLException {
    return connection.getMetaData();
  }

  /** A query of the relation, after the option {@code prepareQuery}. */
  String prefixed(String query) {
    String prefix = options().get("prepareQuery");
    return prefix == null ? query : prefix + " " + query;
  }

  /** The columns of the relation, as they were when first asked for. */
  List<DeclaredColumn> columns() throws SQLException {
    if (columns == null) {
      columns = describe(relation());
    }
    return columns;
  }

  List<DeclaredColumn> describe(String relation) throws SQLException {
    try (PreparedStatement statement =
            prepare(prefixed("SELECT * FROM " + relation + " WHERE 1 = 0"), List.of());
        ResultSet none = statement.executeQuery()) {
      ResultSetMetaData found = none.getMetaData();
      List<DeclaredColumn> declared = new ArrayList<>();
      for (int i = 1; i <= found.getColumnCount(); i++) {
        declared.add(DeclaredColumn.of(found, i));
      }
      return declared;
    }
  }

  /** A statement for the caller to run next, and to close. */
  PreparedStatement prepare(String sql, List<?> parameters) throws SQLException {
    checkCancelled();
    PreparedStatement statement = watched(connection.prepareStatement(sql));
    for (int i = 0; i < parameters.size(); i++) {
      statement.setObject(i + 1, parameters.get(i));
    }
    return statement;
  }

  /** The first column of a query's rows. */
  List<String> strings(String query, String... parameters) throws SQLException {
    return rows(query, parameters).stream().map(row -> row.get(0)).toList();
  }

  /** A query's rows, as text. */
  List<List<String>> rows(String query, String... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(query, List.of(parameters));
        ResultSet result = statement.executeQuery()) {
      List<List<String>> rows = new ArrayList<>();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  void execute(String sql) throws SQLException {
    checkCancelled();
    try (Statement statement = watched(connection.createStatement())) {
      statement.execute(sql);
    }
  }

  private <S extends Statement> S watched(S statement) throws SQLException {
    watchdog.watch(() -> dialect.cancel(connection, statement));
    if (timeoutSeconds > 0) {
      statement.setQueryTimeout(timeoutSeconds);
    }
    return statement;
  }

  /** Call this after a failed statement too, since a cancellation can show up as its failure. */
  void checkCancelled() {
    watchdog.check();
  }

  /** Starts a transaction, if the database has them. */
  void begin(int isolation) throws SQLException {
    if (metadata().supportsTransactions()) {
      if (isolation != Connection.TRANSACTION_NONE
          && metadata().supportsTransactionIsolationLevel(isolation)) {
        connection.setTransactionIsolation(isolation);
      }
      connection.setAutoCommit(false);
    }
  }

  /** Ends a transaction that only prepares a write. Later statements commit by themselves. */
  void commitDraft() throws SQLException {
    if (!connection.getAutoCommit()) {
      connection.commit();
      connection.setAutoCommit(true);
    }
  }

  /** Commits a write, unless it has been cancelled. Nothing is cancelled after this. */
  void commit() throws SQLException {
    passPointOfNoReturn();
    try {
      if (!connection.getAutoCommit()) {
        connection.commit();
      }
    } catch (SQLException e) {
      throw inDoubtIfLost(e);
    }
  }

  /**
   * Runs a statement that makes a write visible. It can be cancelled while it waits for a lock, but
   * only the database's answer says whether it was. Nothing is cancelled after it.
   */
  void decide(String sql) throws SQLException {
    watchdog.awaitAnswers();
    try {
      execute(sql);
    } catch (SQLException e) {
      if (!isLost(e)) {
        checkCancelled();
      }
      throw inDoubtIfLost(e);
    } finally {
      shield();
    }
  }

  /** The last chance to cancel. */
  void passPointOfNoReturn() {
    watchdog.stopUnlessTripped();
    shield();
  }

  /** An embedded database closes its file if it writes on a thread that is interrupted. */
  private void shield() {
    watchdog.stop();
    interruptHeld |= Thread.interrupted();
  }

  /** Whether the failure is the connection's, and so says nothing about the statement. */
  static boolean isLost(SQLException failure) {
    return String.valueOf(failure.getSQLState()).startsWith("08")
        || failure instanceof SQLRecoverableException
        || failure instanceof java.sql.SQLNonTransientConnectionException;
  }

  private static SQLException inDoubtIfLost(SQLException failure) {
    return isLost(failure)
        ? new SQLException(
            "the connection was lost during the commit, so the table holds either all of the rows"
                + " or none. "
                + failure.getMessage(),
            "08007",
            failure)
        : failure;
  }

  /** Closes without reading the rest of a result. */
  void abandon() {
    end(() -> dialect.abandon(connection));
  }

  /** Rolls back what is not committed. */
  @Override
  public void close() {
    end(
        () -> {
          try (connection) {
            if (!connection.getAutoCommit()) {
              connection.rollback();
            }
          }
        });
  }

  private interface Ending {
    void run() throws SQLException;
  }

  /** By now the work has succeeded or failed, and a failure to close changes neither. */
  private void end(Ending ending) {
    shield();
    try {
      ending.run();
    } catch (SQLException | RuntimeException e) {
      System.getLogger(RemoteConnection.class.getName())
          .log(System.Logger.Level.DEBUG, "A connection to {0} did not close cleanly", database);
    } finally {
      if (interruptHeld) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
