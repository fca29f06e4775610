package dev.glint.benchmarks.suite;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.Map;
import java.util.StringJoiner;

/** Writes tables with DuckDB, so that no file is laid out to Glint's liking. */
final class TableWriter implements AutoCloseable {
  private final Path folder;
  private final Connection connection;

  TableWriter(Path folder) throws SQLException {
    this.folder = folder;
    this.connection = DriverManager.getConnection("jdbc:duckdb:");
  }

  /**
   * Writes a query's rows, in the format of the file's extension. The options of DuckDB's COPY may
   * follow the name, after a space. In the query, {@code :folder} is where the earlier tables lie.
   */
  void write(String target, String query) throws SQLException {
    String[] parts = target.split(" ", 2);
    String options = parts.length > 1 ? parts[1] : "";
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "COPY ("
              + query.replace(":folder", folder.toString().replace("'", "''"))
              + ") TO "
              + quote(folder.resolve(parts[0]))
              + " "
              + options);
    }
  }

  /** Writes lines of values between bars, an empty one being NULL, as Parquet. */
  void write(String table, Map<String, String> columnTypes, Iterator<String> lines)
      throws IOException, SQLException {
    Path text = folder.resolve(table + ".text");
    try (Writer out = Files.newBufferedWriter(text)) {
      while (lines.hasNext()) {
        out.append(lines.next()).append('\n');
      }
    }
    StringJoiner columns = new StringJoiner(", ", "{", "}");
    columnTypes.forEach((name, type) -> columns.add("'" + name + "': '" + type + "'"));
    write(
        table + ".parquet",
        "FROM read_csv("
            + quote(text)
            + ", delim = '|', quote = '', header = false, auto_detect = false, columns = "
            + columns
            + ")");
    Files.delete(text);
  }

  private static String quote(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
