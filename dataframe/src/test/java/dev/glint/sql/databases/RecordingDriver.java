package dev.glint.sql.databases;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;

/**
 * Passes every call to the URL's own driver, and records the queries and how many rows each gave.
 */
public final class RecordingDriver implements Driver {
  /** A query, with the rows that have been fetched of it. */
  record Fetch(String sql, AtomicLong rows) {}

  private static final List<Fetch> FETCHES = new CopyOnWriteArrayList<>();

  /** The queries of some work that fetch rows of tables, and not facts about them. */
  static List<Fetch> record(Runnable work) {
    FETCHES.clear();
    work.run();
    return List.copyOf(FETCHES);
  }

  @Override
  public Connection connect(String url, Properties properties) throws SQLException {
    return watched(Connection.class, DriverManager.getConnection(url, properties), null);
  }

  private static <T> T watched(Class<T> type, Object real, Fetch fetch) {
    return type.cast(
        Proxy.newProxyInstance(
            RecordingDriver.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Object result;
              try {
                result = method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
              return switch (method.getName()) {
                case "prepareStatement" ->
                    watched(
                        PreparedStatement.class,
                        result,
                        new Fetch((String) arguments[0], new AtomicLong()));
                // Only a scan asks for its rows a part at a time.
                case "setFetchSize" ->
                    type == PreparedStatement.class && FETCHES.add(fetch) ? null : result;
                case "executeQuery" -> watched(ResultSet.class, result, fetch);
                case "next" -> (Boolean) result && fetch.rows().incrementAndGet() > 0;
                default -> result;
              };
            }));
  }

  @Override
  public boolean acceptsURL(String url) {
    return false;
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() {
    return Logger.getGlobal();
  }
}
