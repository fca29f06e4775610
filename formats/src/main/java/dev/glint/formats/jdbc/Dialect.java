package dev.glint.formats.jdbc;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.text.Options;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What differs between databases: their SQL text, their types and their drivers' habits. Values are
 * boxed as {@link Kind} says. A dialect holds no connection, and travels to the tasks.
 */
interface Dialect extends Serializable {
  /** Goes by the database and not by the URL, which may be that of a wrapping driver. */
  static Dialect of(Connection connection, Options options) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    return switch (String.valueOf(database.getDatabaseProductName())) {
      case "PostgreSQL" -> new PostgresDialect(connection);
      case "MySQL", "MariaDB" -> new MySqlDialect(connection, options);
      case "SQLite" -> new SqliteDialect(connection);
      case "H2" -> new H2Dialect();
      case "DuckDB" -> new DuckDbDialect();
      default -> new StandardDialect(database);
    };
  }

  /** What it may be trusted to compute. */
  SqlSemantics semantics();

  // SQL text

  /** As {@link RemoteDatabase#identifierQuote}. */
  String identifierQuote();

  String quote(String identifier);

  /** The type of a new column that holds every value of {@code type}, or null if there is none. */
  @Nullable String typeName(DataType type);

  /** A query of some columns, or of a constant if there are none. */
  RemoteSql select(List<RemoteColumn> columns, RemoteSql relation, RemoteSql where);

  /** The expression that is read in place of a column. */
  String selected(RemoteColumn column);

  /**
   * An exact {@link Number}, a {@link LocalDate}, a {@link LocalDateTime} or an {@link Instant}.
   */
  RemoteSql operand(Object value);

  // Reading

  /** How a column is read, or null if it cannot be. Times without a zone are TIMESTAMP_NTZ here. */
  @Nullable RemoteType typeOf(DeclaredColumn column, RemoteConnection connection)
      throws SQLException;

  /** Whether a column can be read as a type, which the user may have chosen. */
  boolean reads(DeclaredColumn column, DataType type);

  /**
   * The value at a position of the current row.
   *
   * @param code the {@link RemoteType#code} of the column
   */
  @Nullable Object read(ResultSet row, int position, int code, DataType type) throws SQLException;

  /** Makes a statement fetch its rows a part at a time. */
  void stream(PreparedStatement statement, int fetchRows) throws SQLException;

  /** Whether the fetch size of an open result can follow the size of its rows. */
  boolean resizesFetch();

  /** Closes a connection whose result has not been read to its end. */
  void abandon(Connection connection) throws SQLException;

  /** Stops what the database is doing for a connection. Called on another thread. */
  void cancel(Connection connection, Statement statement) throws SQLException;

  // Writing

  /** Whether one INSERT of many rows is faster than a batch of one INSERT for each. */
  boolean insertsManyRows();

  /** What stands for a value of a type in INSERT: an expression of one parameter or more. */
  String marker(DataType type);

  /** Sets the parameters of a {@link #marker} whose value goes into the column {@code target}. */
  void bind(
      PreparedStatement insert,
      int position,
      @Nullable Object value,
      DataType type,
      DeclaredColumn target)
      throws SQLException;

  /** Whether a column gets one value for two instants at which the JVM's clock shows one time. */
  boolean storesAlike(
      RemoteConnection connection, DeclaredColumn target, Instant one, Instant other)
      throws SQLException;

  /** Whether CREATE TABLE and DROP TABLE can be rolled back. */
  boolean hasTransactionalDdl();

  /**
   * If a rollback would not undo changes to the table's rows, a statement that makes an empty table
   * like it; otherwise null.
   */
  @Nullable String rehearsalTable(RemoteConnection connection, TableName table, TableName copy)
      throws SQLException;

  /**
   * Fails if a row of the {@link #rehearsalTable} has a unique key that the table holds already.
   */
  default void checkKeys(
      RemoteConnection connection, TableName table, TableName copy, List<DeclaredColumn> targets)
      throws SQLException {}

  /** Empties a table in the open transaction, or fails if that would change another table. */
  void truncate(RemoteConnection connection, TableName table) throws SQLException;

  /** Fails if dropping the table would change another, or leave it referring to nothing. */
  void checkDroppable(RemoteConnection connection, TableName table) throws SQLException;

  /** Renames tables of one schema in order, all or none. Each old name precedes its new one. */
  void rename(RemoteConnection connection, List<TableName> pairs) throws SQLException;
}
