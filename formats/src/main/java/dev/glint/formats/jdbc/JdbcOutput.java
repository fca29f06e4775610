package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.sql.types.StructType;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Writes rows to a table of another database, over one connection and on the caller's thread, so
 * that no retried task can repeat them. A write that returns has committed; one that throws has
 * changed nothing.
 */
final class JdbcOutput {
  private final RemoteRelation database;
  private final TableName table;
  private final StructType schema;
  private final boolean truncate;
  private final int isolation;

  /** What happens to a table that exists. One that does not is always made. */
  enum IfExists {
    APPEND,
    /** Replaces the table, or with the option {@code truncate} its rows. */
    OVERWRITE,
    FAIL,
    IGNORE
  }

  /** Checks the options; it does not connect yet. */
  JdbcOutput(Options options, StructType schema) {
    TableName name = TableName.parse(options.text("dbtable", ""));
    if (options.get("url") == null || name == null) {
      throw DatabaseErrors.badOptions("give the option `url`, and a table's name as `dbtable`");
    }
    this.database = RemoteRelation.of(options);
    this.table = name;
    this.schema = schema;
    this.truncate = options.flag("truncate", false);
    this.isolation = isolation(options);
  }

  /**
   * Whether {@link #write} would take rows now. Fails as the write would if the table must not
   * exist yet.
   */
  boolean needsRows(IfExists ifExists) {
    if (ifExists == IfExists.APPEND || ifExists == IfExists.OVERWRITE) {
      return true;
    }
    try (RemoteConnection connection = new RemoteConnection(database, null)) {
      return !isReadable(connection, table) || writesToExisting(ifExists);
    } catch (SQLException e) {
      throw database.cannotWrite(e);
    }
  }

  /**
   * Writes the rows. The table is locked while they are pulled, so rows that come from the same
   * database must be computed first.
   */
  void write(Iterator<PackedBatch> rows, IfExists ifExists) {
    List<TableName> scratch = new ArrayList<>();
    try (RemoteConnection connection = new RemoteConnection(database, null)) {
      try {
        write(connection, new TableLoader(connection, schema, rows), ifExists, scratch);
      } catch (SQLException e) {
        connection.checkCancelled();
        throw e;
      }
    } catch (SQLException e) {
      throw database.cannotWrite(e);
    } finally {
      scratch.forEach(this::dropScratch);
    }
  }

  /** Tables that must be dropped afterwards, whatever happens, are left in {@code scratch}. */
  private void write(
      RemoteConnection connection, TableLoader loader, IfExists ifExists, List<TableName> scratch)
      throws SQLException {
    boolean exists = isReadable(connection, table);
    boolean overwrite = ifExists == IfExists.OVERWRITE;
    if (exists && !writesToExisting(ifExists)) {
      return;
    } else if (exists && (!overwrite || truncate)) {
      fill(connection, loader, overwrite, scratch);
      return;
    }
    if (exists) {
      connection.dialect().checkDroppable(connection, table);
    }
    if (connection.dialect().hasTransactionalDdl()) {
      replaceInTransaction(connection, loader, exists);
    } else {
      replaceByRenaming(connection, loader, exists, scratch);
    }
  }

  /**
   * Adds to the table that exists. Without rollback, the rows are first tried on an empty table of
   * the same shape.
   */
  private void fill(
      RemoteConnection connection, TableLoader loader, boolean empty, List<TableName> scratch)
      throws SQLException {
    Dialect dialect = connection.dialect();
    List<DeclaredColumn> targets = loader.match(table, connection.columns());
    TableName copy = table.sibling("new");
    String createCopy = dialect.rehearsalTable(connection, table, copy);
    if (createCopy != null) {
      scratch.add(copy);
      connection.execute(createCopy);
      loader.insert(copy, targets);
      if (!empty) {
        dialect.checkKeys(connection, table, copy, targets);
      }
      connection.passPointOfNoReturn();
    }
    connection.begin(isolation);
    if (empty) {
      dialect.truncate(connection, table);
    }
    if (createCopy != null) {
      loader.copy(copy, table, targets);
    } else {
      loader.insert(table, targets);
    }
    connection.commit();
  }

  private void replaceInTransaction(RemoteConnection connection, TableLoader loader, boolean exists)
      throws SQLException {
    String create = loader.createStatement(table);
    connection.begin(isolation);
    if (exists) {
      connection.execute("DROP TABLE " + table);
    }
    connection.execute(create);
    loader.insert(table, loader.match(table, connection.describe(table.toString())));
    connection.commit();
  }

  /** Where DDL commits, the rows go to a table of another name, which then takes this one's. */
  private void replaceByRenaming(
      RemoteConnection connection, TableLoader loader, boolean exists, List<TableName> scratch)
      throws SQLException {
    Dialect dialect = connection.dialect();
    TableName staged = table.sibling("new");
    String create = loader.createStatement(staged);
    scratch.add(staged);
    connection.execute(create);
    connection.begin(isolation);
    loader.insert(staged, loader.match(table, connection.describe(staged.toString())));
    connection.commitDraft();
    if (!exists) {
      dialect.rename(connection, List.of(staged, table));
      scratch.clear();
      return;
    }
    TableName old = table.sibling("old");
    dialect.rename(connection, List.of(table, old, staged, table));
    scratch.clear();
    try {
      connection.execute("DROP TABLE " + old);
    } catch (SQLException refused) {
      // Something depends on the old table, such as a view, so it gets its name back.
      if (!RemoteConnection.isLost(refused) && swapBack(connection, staged, old)) {
        scratch.add(staged);
        throw refused;
      }
      scratch.add(old);
    }
  }

  private boolean swapBack(RemoteConnection connection, TableName staged, TableName old) {
    try {
      connection.dialect().rename(connection, List.of(table, staged, old, table));
      return true;
    } catch (SQLException theNewTableStays) {
      return false;
    }
  }

  /** Uses a new connection, since the write's own may have been cut. */
  private void dropScratch(TableName name) {
    try (RemoteConnection connection = RemoteConnection.uncancellable(database)) {
      if (isReadable(connection, name)) {
        connection.execute("DROP TABLE " + name);
      }
    } catch (SQLException | RuntimeException e) {
      System.getLogger(JdbcOutput.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "A write to {0} may have left the table {1} behind, which can be dropped.",
              database,
              name);
    }
  }

  private boolean writesToExisting(IfExists ifExists) {
    if (ifExists == IfExists.FAIL) {
      throw DatasetErrors.remoteTableExists(table.toString());
    }
    return ifExists != IfExists.IGNORE;
  }

  /** Drivers agree on no code for a missing table. Any other fault recurs in CREATE TABLE. */
  private static boolean isReadable(RemoteConnection connection, TableName name)
      throws SQLException {
    try {
      connection.describe(name.toString());
      return true;
    } catch (SQLException e) {
      connection.checkCancelled();
      if (RemoteConnection.isLost(e) || e instanceof SQLTransientException) {
        throw e;
      }
      return false;
    }
  }

  /** {@code TRANSACTION_NONE} leaves the connection's level as it is. */
  private static int isolation(Options options) {
    List<String> levels =
        List.of("none", "read_uncommitted", "read_committed", "repeatable_read", "serializable");
    return switch (options.choice("isolationLevel", "none", levels)) {
      case "read_uncommitted" -> Connection.TRANSACTION_READ_UNCOMMITTED;
      case "read_committed" -> Connection.TRANSACTION_READ_COMMITTED;
      case "repeatable_read" -> Connection.TRANSACTION_REPEATABLE_READ;
      case "serializable" -> Connection.TRANSACTION_SERIALIZABLE;
      default -> Connection.TRANSACTION_NONE;
    };
  }
}
