package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.text.Options;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/**
 * The way to a table or query of another database.
 *
 * @param relation what follows FROM
 * @param name the table for plans and messages; the URL is never shown, as it may hold a password
 * @param properties the options that are not Glint's, for the driver
 */
record Database(
    String url, String relation, String name, Options options, Map<String, String> properties)
    implements Serializable {
  /** Glint's own options, and Spark's hints about pushing down what Glint computes itself. */
  private static final List<String> OPTIONS =
      List.of(
          "url",
          "dbtable",
          "query",
          "prepareQuery",
          "driver",
          "customSchema",
          "partitionColumn",
          "lowerBound",
          "upperBound",
          "numPartitions",
          "fetchsize",
          "queryTimeout",
          "sessionInitStatement",
          "preferTimestampNTZ",
          "pushDownPredicate",
          "pushDownAggregate",
          "pushDownLimit",
          "pushDownOffset",
          "pushDownTableSample");

  private static final int FETCHED_ROWS = 4096;

  static Database of(Options options) {
    String url = options.get("url");
    String table = options.get("dbtable");
    String query = options.get("query");
    if (url == null || (table == null) == (query == null)) {
      throw DatabaseErrors.badOptions("give the option `url`, and either `dbtable` or `query`");
    }
    Map<String, String> properties = new HashMap<>(options.asMap());
    properties.keySet().removeIf(key -> OPTIONS.stream().anyMatch(key::equalsIgnoreCase));
    String relation = table != null ? table : "(" + query + "\n) glint_query";
    return new Database(
        url,
        relation,
        (table != null ? table : "a query") + " in " + scheme(url),
        options,
        properties);
  }

  /** The start of a URL, such as {@code jdbc:postgresql}. */
  private static String scheme(String url) {
    return url.replaceFirst("(?s)^(\\w*:?\\w*).*", "$1");
  }

  Connection connect() throws SQLException {
    Properties given = new Properties();
    given.putAll(properties);
    Connection connection = driver().connect(url, given);
    if (connection == null) {
      throw DatabaseErrors.badOptions("give a `url` that the `driver` accepts");
    }
    try {
      String setUp = options.get("sessionInitStatement");
      if (setUp != null) {
        try (java.sql.Statement statement = connection.createStatement()) {
          statement.execute(setUp);
        }
      }
      if (url.startsWith("jdbc:postgresql:")) {
        // Outside a transaction, this driver fetches the whole result at once.
        connection.setAutoCommit(false);
      }
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** A statement that the connection closes at the latest. */
  PreparedStatement select(Connection connection, String columns, String condition)
      throws SQLException {
    String where = condition.isEmpty() ? "" : " WHERE " + condition;
    PreparedStatement statement =
        connection.prepareStatement(
            options.text("prepareQuery", "") + " SELECT " + columns + " FROM " + relation + where);
    statement.setFetchSize(
        (int) options.number("fetchsize", FETCHED_ROWS, Integer.MIN_VALUE, Integer.MAX_VALUE));
    int timeout = (int) options.number("queryTimeout", 0, 0, Integer.MAX_VALUE);
    if (timeout > 0) {
      statement.setQueryTimeout(timeout);
    }
    return statement;
  }

  /** The driver's words without the URL and password; its exception is kept only if it has none. */
  SqlError explain(Exception cause) {
    String message = String.valueOf(cause.getMessage());
    String shown =
        url.length() > scheme(url).length() + 1 ? message.replace(url, scheme(url)) : message;
    String password = options.text("password", "");
    if (!password.isEmpty()) {
      shown = shown.replace(password, "***");
    }
    SqlError error = DatabaseErrors.failed(name, shown);
    return shown.equals(message) ? error.causedBy(cause) : error;
  }

  @Override
  public String toString() {
    return name;
  }

  private Driver driver() {
    String named = options.get("driver");
    try {
      if (named == null) {
        return DriverManager.getDriver(url);
      }
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      return Class.forName(named, false, loader != null ? loader : Database.class.getClassLoader())
          .asSubclass(Driver.class)
          .getConstructor()
          .newInstance();
    } catch (SQLException | ReflectiveOperationException | ClassCastException e) {
      throw DatabaseErrors.noDriver(named == null ? "for " + scheme(url) : named, e);
    }
  }
}
