package dev.glint.examples;

import dev.glint.rdd.GlintContext;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Properties;

/**
 * Runs compiled snippets, in a process whose folder they may write to, and gives them what the
 * documentation takes for granted.
 */
public class SnippetRunner {
  protected static GlintSession session;
  protected static GlintContext context;

  /** Has the columns id, city and total, and is also the view {@code orders}. */
  protected static Dataset<Row> orders;

  /** Another database, which has a table {@code orders}. */
  protected static final String url = "jdbc:glint:mem:shop";

  protected static final Properties properties = new Properties();

  protected static void start() {
    session = GlintSession.builder().getOrCreate();
    context = session.context();
    orders =
        session.sql(
            "SELECT * FROM VALUES (1L, 'Oslo', 120), (2L, 'Lima', 80), (3L, 'Oslo', 300) AS t(id, city, total)");
    orders.createOrReplaceTempView("orders");
  }

  /** Runs each named class, and leaves what it printed in a file of its name. */
  public static void main(String[] classes) throws Exception {
    try (Connection other =
            DriverManager.getConnection(url + "?spark.sql.ansi.doubleQuotedIdentifiers=true");
        Statement statement = other.createStatement()) {
      statement.execute("CREATE TABLE orders AS SELECT 1 AS id, 120 AS total");
      for (String name : classes) {
        // The other database has a context too, which a snippet's session must not take over and
        // stop.
        try (GlintSession own = GlintSession.builder().create()) {
          GlintSession.setActiveSession(own);
          Method main = Class.forName(name).getMethod("main", String[].class);
          main.setAccessible(true);
          Files.writeString(
              Path.of(name), Printed.by(arguments -> main.invoke(null, (Object) arguments)));
        }
      }
    }
  }
}
