package dev.glint.jdbc;

import dev.glint.core.task.Cancellation;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections to an engine inside this JVM.
 *
 * <ul>
 *   <li>{@code jdbc:glint:} has tables of its own, which go when it is closed.
 *   <li>{@code jdbc:glint:mem:NAME} shares tables in memory with the connections of that name.
 *   <li>{@code jdbc:glint:DIR} keeps its tables in a folder.
 * </ul>
 *
 * Settings follow as {@code ?key=value&key=value}, or come as properties. Those whose keys start
 * with neither {@code glint.} nor {@code spark.} are ignored.
 */
public final class GlintDriver implements Driver {
  static final String VERSION =
      Objects.requireNonNullElse(
          GlintDriver.class.getPackage().getImplementationVersion(), "0.1.0");

  static {
    try {
      DriverManager.registerDriver(new GlintDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** {@code DriverManager} finds the driver by itself; tools that want a class name call this. */
  public GlintDriver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    ConnectionUrl address = ConnectionUrl.parse(url, info);
    List<String> warnings = new CopyOnWriteArrayList<>();
    Cancellation opening = new Cancellation();
    opening.listen(warnings::add);
    try (Cancellation.Binding ignored = opening.bind()) {
      GlintConnection connection = new GlintConnection(url, EngineRegistry.open(address));
      warnings.forEach(connection::warn);
      return connection;
    } catch (RuntimeException e) {
      throw Errors.cannotConnect(e);
    }
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw Errors.invalidArgument("The URL is null.");
    }
    return url.regionMatches(true, 0, ConnectionUrl.PREFIX, 0, ConnectionUrl.PREFIX.length());
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info) {
    return new DriverPropertyInfo[] {
      property(info, "glint.memory.limit", "The most memory that queries may hold, such as 512m"),
      property(info, "glint.temp.dir", "The folder for spill files"),
      property(info, "spark.sql.session.timeZone", "The zone in which timestamps are read"),
      property(info, "spark.sql.ansi.enabled", "Whether overflow and bad input are errors"),
      property(info, "spark.sql.ansi.doubleQuotedIdentifiers", "Whether \"x\" is a name"),
      property(info, "spark.sql.caseSensitive", "Whether the letter case of names matters")
    };
  }

  private static DriverPropertyInfo property(@Nullable Properties info, String key, String about) {
    DriverPropertyInfo property =
        new DriverPropertyInfo(key, info == null ? null : info.getProperty(key));
    property.description = about;
    return property;
  }

  @Override
  public int getMajorVersion() {
    return versionPart(0);
  }

  @Override
  public int getMinorVersion() {
    return versionPart(1);
  }

  static int versionPart(int index) {
    return Integer.parseInt(VERSION.split("\\D")[index]);
  }

  /** False, since the dialect has no UPDATE, DELETE or transactions. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Errors.unsupported("java.util.logging");
  }
}
