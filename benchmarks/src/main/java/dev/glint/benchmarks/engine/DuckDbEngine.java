package dev.glint.benchmarks.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** DuckDB, reading the same files as the others, with Spark's treatment of NULLs. */
final class DuckDbEngine implements MeasuredEngine {
  private final Connection connection;

  DuckDbEngine(int threads) throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:");
    execute("SET threads = " + threads);
    execute("SET enable_external_file_cache = false");
    execute("SET parquet_metadata_cache = true");
    execute("SET default_null_order = 'nulls_first_on_asc_last_on_desc'");
    // DuckDB's own concat passes over NULLs.
    execute("CREATE MACRO concat(a, b) AS a || b, (a, b, c) AS a || b || c");
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void register(String table, String file) throws SQLException {
    String files = Files.isDirectory(Path.of(file)) ? file + "/**/*.parquet" : file;
    execute("CREATE VIEW " + table + " AS FROM '" + files.replace("'", "''") + "'");
  }

  @Override
  public List<@Nullable Object[]> query(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(inDialect(sql))) {
      int width = result.getMetaData().getColumnCount();
      List<@Nullable Object[]> rows = new ArrayList<>();
      while (result.next()) {
        Object[] row = new Object[width];
        for (int i = 0; i < width; i++) {
          row[i] = result.getObject(i + 1);
        }
        rows.add(row);
      }
      return rows;
    }
  }

  /** DuckDB quotes names with double quotes, and reserves the word "at". */
  private static String inDialect(String sql) {
    return sql.replace('`', '"').replaceAll("\\bat\\b", "\"at\"");
  }

  @Override
  public long job(String name, String file) {
    throw new UnsupportedOperationException("DuckDB has no RDDs");
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
