package dev.glint.benchmarks.suite;

import dev.glint.sql.databases.DatabaseServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The tables of the suite {@code remote}, which a PostgreSQL server holds for one run. */
public final class RemoteTables {
  private RemoteTables() {}

  /** Makes the tables, and gives the statements that name them in an engine. */
  public static List<String> load(DatabaseServer server, double scale) throws SQLException {
    String url = "jdbc:postgresql://127.0.0.1:" + server.port() + "/postgres?user=glint";
    String rows = Long.toString(Math.max(1000, (long) (1_000_000 * scale)));
    List<String> views = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      for (BenchmarkQuery table : BenchmarkQuery.listedIn("remote-tables.sql")) {
        String name = table.name();
        statement.execute("CREATE TABLE " + name + " AS " + table.sql().replace(":rows", rows));
        statement.execute("ALTER TABLE " + name + " ADD PRIMARY KEY (id)");
        statement.execute("VACUUM ANALYZE " + name);
        views.add(
            "CREATE TEMPORARY VIEW %1$s USING jdbc OPTIONS (url '%2$s', dbtable '%1$s')"
                .formatted(name, url));
      }
    }
    return views;
  }
}
