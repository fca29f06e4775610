package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** A database without a dialect of its own, played by H2 under another name. */
class StandardDialectTest extends DatabaseContract {
  private static final String PREFIX = "jdbc:unknown:";
  private final Driver driver = new Disguise();

  /** H2's driver, whose connections do not say that they are H2's. */
  private static final class Disguise extends org.h2.Driver {
    @Override
    public boolean acceptsURL(String url) {
      return url.startsWith(PREFIX);
    }

    @Override
    public Connection connect(String url, Properties properties) throws SQLException {
      if (!acceptsURL(url)) {
        return null;
      }
      Connection real = super.connect("jdbc:h2:mem:" + url.substring(PREFIX.length()), properties);
      DatabaseMetaData nameless =
          answering(DatabaseMetaData.class, real.getMetaData(), "getDatabaseProductName", "Other");
      return answering(Connection.class, real, "getMetaData", nameless);
    }

    private static <T> T answering(Class<T> type, T real, String name, Object answer) {
      return type.cast(
          Proxy.newProxyInstance(
              Disguise.class.getClassLoader(),
              new Class<?>[] {type},
              (proxy, method, arguments) -> {
                try {
                  return method.getName().equals(name) ? answer : method.invoke(real, arguments);
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              }));
    }
  }

  @Override
  String create(Path folder) throws SQLException {
    DriverManager.registerDriver(driver);
    return PREFIX + "standard";
  }

  @AfterAll
  void forgetDriver() throws SQLException {
    DriverManager.deregisterDriver(driver);
  }

  @Override
  boolean createsZonedColumns() {
    return false;
  }

  @Override
  boolean isTrusted() {
    return false;
  }

  @Override
  String endlessQuery() {
    return "SELECT x AS c FROM SYSTEM_RANGE(1, 1000000000000) WHERE MOD(x, 7) = 9";
  }

  /** A new column has no zone here, so one that has must be made beforehand. */
  @Test
  @Override
  void theHourThatComesTwiceSurvivesAWrite() {
    String table = table("c TIMESTAMP WITH TIME ZONE");
    writer("SELECT timestamp_seconds(1730611800 + id * 3600) AS c FROM range(2)", "append", table)
        .save();
    assertThat(shown(read(table).selectExpr("unix_seconds(c) AS c")))
        .isEqualTo("bigint: 1730611800, 1730615400");
  }
}
