package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.text.Options;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;

/**
 * The way to a table or query of another database.
 *
 * @param relation what follows FROM
 * @param name the table for plans and messages; the URL is never shown, as it may hold a password
 */
record RemoteRelation(String url, String relation, String name, Options options)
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
          "pushDownTableSample",
          "batchsize",
          "truncate",
          "cascadeTruncate",
          "createTableOptions",
          "createTableColumnTypes",
          "isolationLevel");

  static RemoteRelation of(Options options) {
    String url = options.get("url");
    String table = options.get("dbtable");
    String query = options.get("query");
    if (url == null || (table == null) == (query == null)) {
      throw DatabaseErrors.badOptions("give the option `url`, and either `dbtable` or `query`");
    }
    String relation = table != null ? table : "(" + query + "\n) glint_query";
    // The text of a query may hold a password too, as in a link to a third database.
    String shown = table != null && TableName.parse(table) != null ? table : "a query";
    return new RemoteRelation(url, relation, shown + " in " + SecretRedactor.scheme(url), options);
  }

  /** A connection on which nothing has run. Options that are not Glint's go to the driver. */
  Connection connect() throws SQLException {
    Properties given = new Properties();
    given.putAll(options.asMap());
    given.keySet().removeIf(key -> OPTIONS.stream().anyMatch(key.toString()::equalsIgnoreCase));
    Driver driver = driver();
    Connection connection;
    try {
      connection = driver.connect(url, given);
    } catch (RuntimeException e) {
      // A driver's complaint about a URL may quote it, password and all.
      throw new SQLException(e.getMessage(), e);
    }
    if (connection == null) {
      throw DatabaseErrors.badOptions("give a `url` that the `driver` accepts");
    }
    return connection;
  }

  SqlError cannotRead(String where, Exception cause) {
    SecretRedactor secrets = new SecretRedactor(url, options);
    return DatabaseErrors.cannotRead(where + name, secrets.hide(cause.getMessage()))
        .causedBy(secrets.hide(cause));
  }

  SqlError cannotWrite(Exception cause) {
    SecretRedactor secrets = new SecretRedactor(url, options);
    return DatabaseErrors.cannotWrite(name, secrets.hide(cause.getMessage()))
        .causedBy(secrets.hide(cause));
  }

  @Override
  public String toString() {
    return name;
  }

  private Driver driver() {
    String named = options.get("driver");
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader loader = context != null ? context : RemoteRelation.class.getClassLoader();
    try {
      return named == null
          ? driverForUrl(loader)
          : Class.forName(named, false, loader)
              .asSubclass(Driver.class)
              .getConstructor()
              .newInstance();
    } catch (SQLException | ReflectiveOperationException | ClassCastException e) {
      throw DatabaseErrors.noDriver(named == null ? "for " + SecretRedactor.scheme(url) : named, e);
    }
  }

  /** {@link DriverManager} offers only the drivers that Glint's own class loader can see. */
  private Driver driverForUrl(ClassLoader loader) throws SQLException {
    try {
      return DriverManager.getDriver(url);
    } catch (SQLException unknown) {
      for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
        if (driver.acceptsURL(url)) {
          return driver;
        }
      }
      throw unknown;
    }
  }
}
