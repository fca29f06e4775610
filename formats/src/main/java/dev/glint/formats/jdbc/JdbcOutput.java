package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes rows to a table of another database, over one connection and in one transaction. */
public final class JdbcOutput {
  private static final int BATCH_ROWS = 1000;
  private static final List<String> OPTIONS =
      List.of(
          "batchsize",
          "truncate",
          "createTableOptions",
          "createTableColumnTypes",
          "isolationLevel");

  /** The databases that lack a type of the standard's, and what they have in its place. */
  private static final Map<String, Map<String, String>> SPELLINGS =
      Map.of(
          "postgresql", Map.of("CLOB", "TEXT", "BLOB", "BYTEA"),
          "duckdb", Map.of("CLOB", "TEXT"),
          "sqlite", Map.of("CLOB", "TEXT"),
          "mysql", Map.of("CLOB", "LONGTEXT", "BLOB", "LONGBLOB", "TIMESTAMP", "DATETIME(6)"),
          "mariadb", Map.of("CLOB", "LONGTEXT", "BLOB", "LONGBLOB", "TIMESTAMP", "DATETIME(6)"),
          "sqlserver",
              Map.of(
                  "CLOB",
                  "NVARCHAR(MAX)",
                  "BLOB",
                  "VARBINARY(MAX)",
                  "BOOLEAN",
                  "BIT",
                  "TIMESTAMP",
                  "DATETIME2"),
          "oracle", Map.of("BIGINT", "NUMBER(19)", "BOOLEAN", "NUMBER(1)"));

  private final Options options;
  private final Database database;
  private final StructType schema;
  private final int[] codes;

  /** Checks the options and the types; it does not connect yet. */
  public JdbcOutput(Options options, StructType schema) {
    if (options.get("url") == null || options.get("dbtable") == null) {
      throw DatabaseErrors.badOptions("give the options `url` and `dbtable`");
    }
    Map<String, String> others = new HashMap<>(options.asMap());
    others.keySet().removeIf(key -> OPTIONS.stream().anyMatch(key::equalsIgnoreCase));
    this.options = options;
    this.database = Database.of(new Options(others));
    this.schema = schema;
    this.codes =
        schema.toList().stream().mapToInt(field -> typeOf(field).getVendorTypeNumber()).toArray();
  }

  /** Whether the table can be read. */
  public boolean exists() {
    try (Connection connection = database.connect()) {
      return exists(connection);
    } catch (SQLException e) {
      throw database.explain(e);
    }
  }

  /**
   * Adds rows, to a new table if there is none. Their values are of JDBC's classes.
   *
   * @param replace whether a table that exists is first dropped, or with the option {@code
   *     truncate} emptied
   */
  public void write(Iterator<List<@Nullable Object>> rows, boolean replace) {
    boolean truncate = options.flag("truncate", false);
    long batchRows = options.number("batchsize", BATCH_ROWS, 1, Integer.MAX_VALUE);
    int isolation = isolation();
    try (Connection connection = database.connect()) {
      if (!connection.getAutoCommit()) {
        connection.setAutoCommit(true);
      }
      boolean exists = exists(connection);
      if (isolation != Connection.TRANSACTION_NONE) {
        connection.setTransactionIsolation(isolation);
      }
      String quote = connection.getMetaData().getIdentifierQuoteString().trim();
      String create = createSql(quote);
      connection.setAutoCommit(false);
      try (Statement statement = connection.createStatement()) {
        if (exists && replace) {
          statement.executeUpdate(
              (truncate ? "DELETE FROM " : "DROP TABLE ") + database.relation());
        }
        if (!exists || (replace && !truncate)) {
          statement.executeUpdate(create);
        }
        insert(connection, quote, rows, batchRows);
        connection.commit();
      } catch (SQLException | RuntimeException e) {
        rollBack(connection, e);
        throw e;
      }
    } catch (SQLException e) {
      throw database.explain(e);
    }
  }

  private void insert(
      Connection connection, String quote, Iterator<List<@Nullable Object>> rows, long batchRows)
      throws SQLException {
    List<String> present = columnNames(connection);
    StringJoiner names = new StringJoiner(", ");
    for (String name : schema.fieldNames()) {
      String spelled =
          present.contains(name)
              ? name
              : present.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      names.add(quoted(spelled, quote));
    }
    String markers = String.join(", ", Collections.nCopies(codes.length, "?"));
    try (PreparedStatement insert =
        connection.prepareStatement(
            "INSERT INTO " + database.relation() + " (" + names + ") VALUES (" + markers + ")")) {
      for (long count = 1; rows.hasNext(); count++) {
        List<@Nullable Object> row = rows.next();
        for (int i = 0; i < codes.length; i++) {
          if (row.get(i) == null) {
            insert.setNull(i + 1, codes[i]);
          } else {
            insert.setObject(i + 1, row.get(i));
          }
        }
        insert.addBatch();
        if (count % batchRows == 0 || !rows.hasNext()) {
          insert.executeBatch();
        }
      }
    }
  }

  private boolean exists(Connection connection) {
    try {
      columnNames(connection);
      return true;
    } catch (SQLException unreadable) {
      // Drivers agree on no code for a missing table. Any other fault recurs in CREATE TABLE.
      return false;
    }
  }

  private List<String> columnNames(Connection connection) throws SQLException {
    try (PreparedStatement statement = database.select(connection, "*", "1 = 0");
        java.sql.ResultSet none = statement.executeQuery()) {
      List<String> names = new ArrayList<>();
      for (int i = 1; i <= none.getMetaData().getColumnCount(); i++) {
        names.add(none.getMetaData().getColumnLabel(i));
      }
      return names;
    }
  }

  private String createSql(String quote) {
    Map<String, String> chosen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String given = options.get("createTableColumnTypes");
    if (given != null) {
      StructType.fromDDL(given)
          .forEach(field -> chosen.put(field.name(), field.dataType().catalogString()));
    }
    StringJoiner columns = new StringJoiner(", ");
    for (StructField field : schema) {
      String type = chosen.remove(field.name());
      columns.add(
          quoted(field.name(), quote)
              + " "
              + (type != null ? type : spell(field))
              + (field.nullable() ? "" : " NOT NULL"));
    }
    if (!chosen.isEmpty()) {
      throw DatabaseErrors.badOptions(
          "`createTableColumnTypes` must name columns of the rows, which "
              + chosen.keySet()
              + " are not");
    }
    return "CREATE TABLE "
        + database.relation()
        + " ("
        + columns
        + ") "
        + options.text("createTableOptions", "");
  }

  private String spell(StructField field) {
    String standard =
        switch (typeOf(field)) {
          case DECIMAL -> field.dataType().sql();
          case DOUBLE -> "DOUBLE PRECISION";
          case VARCHAR -> "CLOB";
          case VARBINARY -> "BLOB";
          default -> typeOf(field).name();
        };
    String vendor = database.url().replaceFirst("(?s)^jdbc:(\\w*).*", "$1");
    return SPELLINGS.getOrDefault(vendor, Map.of()).getOrDefault(standard, standard);
  }

  /** {@code TRANSACTION_NONE} leaves the connection's level as it is. */
  private int isolation() {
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

  private static JDBCType typeOf(StructField field) {
    return switch (Kind.of(field.dataType())) {
      case BOOLEAN -> JDBCType.BOOLEAN;
      case BYTE, SHORT -> JDBCType.SMALLINT;
      case INT -> JDBCType.INTEGER;
      case LONG -> JDBCType.BIGINT;
      case FLOAT -> JDBCType.REAL;
      case DOUBLE -> JDBCType.DOUBLE;
      case DECIMAL -> JDBCType.DECIMAL;
      case STRING -> JDBCType.VARCHAR;
      case BINARY -> JDBCType.VARBINARY;
      case DATE -> JDBCType.DATE;
      case TIMESTAMP, TIMESTAMP_NTZ -> JDBCType.TIMESTAMP;
      default ->
          throw GeneralErrors.unsupported(
              "Writing the "
                  + field.dataType().sql()
                  + " column `"
                  + field.name()
                  + "` to another database");
    };
  }

  private static String quoted(String name, String quote) {
    return quote.isEmpty() ? name : quote + name.replace(quote, quote + quote) + quote;
  }

  private static void rollBack(Connection connection, Exception cause) {
    try {
      connection.rollback();
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }
}
