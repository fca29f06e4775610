package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.scan.RemoteTable;
import dev.glint.execution.text.Options;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  /** Glint's options about a table, which do not change how a connection behaves. */
  private static final List<String> TABLE_OPTIONS =
      List.of(
          "dbtable",
          "query",
          "customSchema",
          "partitionColumn",
          "lowerBound",
          "upperBound",
          "numPartitions",
          "preferTimestampNTZ",
          "pushDownPredicate",
          "pushDownAggregate",
          "pushDownJoin",
          "pushDownLimit",
          "pushDownOffset",
          "pushDownTableSample",
          "batchsize",
          "truncate",
          "cascadeTruncate",
          "createTableOptions",
          "createTableColumnTypes",
          "isolationLevel");

  /** Glint's other options. */
  private static final List<String> CONNECTION_OPTIONS =
      List.of("url", "prepareQuery", "driver", "fetchsize", "queryTimeout", "sessionInitStatement");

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

  /** Whether the relation is the name of a table or a view. */
  boolean isNamed() {
    return TableName.parse(relation) != null;
  }

  boolean allows(RemoteTable.Operation operation) {
    String option =
        switch (operation) {
          case FILTER -> "pushDownPredicate";
          case AGGREGATE -> "pushDownAggregate";
          case JOIN -> "pushDownJoin";
          case LIMIT -> "pushDownLimit";
          case OFFSET -> "pushDownOffset";
        };
    return options.flag(option, true);
  }

  /** The same database, for a statement that may read several of its tables. */
  RemoteRelation asStatement() {
    return new RemoteRelation(url, relation, "a query in " + SecretRedactor.scheme(url), options);
  }

  /** The options that make a connection what it is: the URL, the credentials and all settings. */
  Map<String, String> connectionOptions() {
    Map<String, String> kept = new HashMap<>(options.asMap());
    kept.keySet().removeIf(key -> isAmong(TABLE_OPTIONS, key));
    return kept;
  }

  private static boolean isAmong(List<String> names, String key) {
    return names.stream().anyMatch(key::equalsIgnoreCase);
  }

  /** A connection on which nothing has run. Options that are not Glint's go to the driver. */
  Connection connect() throws SQLException {
    Properties given = new Properties();
    given.putAll(connectionOptions());
    given.keySet().removeIf(key -> isAmong(CONNECTION_OPTIONS, key.toString()));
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
