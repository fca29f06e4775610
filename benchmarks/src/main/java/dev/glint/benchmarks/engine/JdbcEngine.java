package dev.glint.benchmarks.engine;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Properties;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.duckdb.DuckDBResultSet;
import org.jspecify.annotations.Nullable;

/** Glint or DuckDB behind its JDBC driver, with the calls that services and tools make. */
final class JdbcEngine implements MeasuredEngine {
  private static final int KEYS = 100_000;

  /** The fastest of the sizes that were tried, from 8,192 to 131,072. */
  private static final int DUCKDB_BATCH_ROWS = 32_768;

  private final boolean isDuckDb;
  private final int threads;
  private final Connection connection;

  /** A figure for the present row. */
  private interface RowReader {
    long read(ResultSet row) throws SQLException;
  }

  JdbcEngine(Contender engine, int threads) throws SQLException {
    this.isDuckDb = engine == Contender.DUCKDB;
    this.threads = threads;
    this.connection = connect("");
  }

  private Connection connect(String location) throws SQLException {
    Properties settings = new Properties();
    if (!isDuckDb) {
      settings.setProperty("spark.master", "local[" + threads + "]");
      return DriverManager.getConnection("jdbc:glint:" + location, settings);
    }
    settings.setProperty("threads", Integer.toString(threads));
    settings.setProperty("jdbc_stream_results", "true");
    Connection duckDb = DriverManager.getConnection("jdbc:duckdb:" + location, settings);
    execute(duckDb, "SET enable_external_file_cache = false; SET parquet_metadata_cache = true");
    return duckDb;
  }

  /** The file is the view {@code table}, and its first rows are the table {@code recent}. */
  @Override
  public void register(String table, String file) throws SQLException {
    String quoted = "'" + file.replace("'", isDuckDb ? "''" : "\\'") + "'";
    execute(connection, "CREATE TEMPORARY VIEW " + table + " AS SELECT * FROM " + quoted);
    execute(connection, "CREATE TABLE recent AS SELECT * FROM " + table + " WHERE id < " + KEYS);
  }

  @Override
  public List<@Nullable Object[]> query(String sql) {
    throw new UnsupportedOperationException("The JDBC suite has only jobs");
  }

  @Override
  public long job(String name, String file) throws SQLException, IOException {
    return switch (name) {
      case "arrow-batches" -> readBatches();
      case "fetch-numbers" ->
          fetch(
              connection,
              "SELECT id, shop, weight FROM sales",
              row -> row.getLong(1) + row.getInt(2) + (long) row.getDouble(3));
      case "fetch-text" ->
          fetch(
              connection,
              "SELECT payment, article FROM sales",
              row -> row.getString("payment").length() + row.getString("article").length());
      case "fetch-money-and-times" ->
          fetch(
              connection,
              "SELECT coalesce(price, 0), sold FROM sales",
              row ->
                  row.getBigDecimal(1).longValue()
                      + row.getObject(2, LocalDateTime.class).getSecond());
      case "small-query" -> runSmallQueries();
      case "look-up" -> lookUp("recent", 3000);
      case "look-up-in-file" -> lookUp("sales", 200);
      case "insert-in-memory" -> insert(connection, 2000);
      case "insert-on-disk" -> insertOnDisk();
      default -> throw new IllegalArgumentException("There is no job " + name);
    };
  }

  private long readBatches() throws SQLException, IOException {
    try (BufferAllocator allocator = new RootAllocator();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT * FROM sales");
        ArrowReader reader = arrowReader(rows, allocator)) {
      long total = 0;
      VectorSchemaRoot batch = reader.getVectorSchemaRoot();
      while (reader.loadNextBatch()) {
        BigIntVector ids = (BigIntVector) batch.getVector("id");
        for (int row = 0; row < batch.getRowCount(); row++) {
          total += ids.get(row);
        }
        total += batch.getVector("price").getNullCount();
      }
      return total;
    }
  }

  private ArrowReader arrowReader(ResultSet rows, BufferAllocator allocator) throws SQLException {
    return isDuckDb
        ? (ArrowReader)
            rows.unwrap(DuckDBResultSet.class).arrowExportStream(allocator, DUCKDB_BATCH_ROWS)
        : new ArrowStreamReader(rows.unwrap(ReadableByteChannel.class), allocator);
  }

  private long runSmallQueries() throws SQLException {
    long total = 0;
    for (int i = 0; i < 500; i++) {
      String sql = "SELECT count(*) FROM recent WHERE shop = " + i + " GROUP BY payment ORDER BY 1";
      total += fetch(connection, sql, row -> row.getLong(1));
    }
    return total;
  }

  private long lookUp(String table, int times) throws SQLException {
    long total = 0;
    try (PreparedStatement query =
        connection.prepareStatement("SELECT shop FROM " + table + " WHERE id = ?")) {
      for (int i = 0; i < times; i++) {
        query.setLong(1, i * 7919L % KEYS);
        total += sum(query.executeQuery(), row -> row.getInt(1));
      }
    }
    return total;
  }

  private long insertOnDisk() throws SQLException, IOException {
    Path folder = Files.createTempDirectory(Path.of(""), "store");
    try (Connection stored = connect(folder.resolve("shop").toString())) {
      return insert(stored, 300);
    } finally {
      Folders.delete(folder);
    }
  }

  /** Each row is a commit. */
  private static long insert(Connection target, int rows) throws SQLException {
    execute(target, "CREATE OR REPLACE TABLE notes (id BIGINT, note STRING, amount DECIMAL(9, 2))");
    try (PreparedStatement insert = target.prepareStatement("INSERT INTO notes VALUES (?, ?, ?)")) {
      for (int i = 0; i < rows; i++) {
        insert.setLong(1, i);
        insert.setString(2, "note " + i);
        insert.setBigDecimal(3, BigDecimal.valueOf(i, 2));
        insert.executeUpdate();
      }
    }
    return fetch(target, "SELECT sum(id + length(note)) FROM notes", row -> row.getLong(1));
  }

  private static void execute(Connection target, String sql) throws SQLException {
    try (Statement statement = target.createStatement()) {
      statement.execute(sql);
    }
  }

  private static long fetch(Connection target, String sql, RowReader reader) throws SQLException {
    try (Statement statement = target.createStatement()) {
      return sum(statement.executeQuery(sql), reader);
    }
  }

  private static long sum(ResultSet rows, RowReader reader) throws SQLException {
    long total = 0;
    while (rows.next()) {
      total += reader.read(rows);
    }
    return total;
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
