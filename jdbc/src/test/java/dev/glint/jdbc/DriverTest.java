package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverTest {
  private static List<String> query(Connection connection, String sql) throws SQLException {
    return ConnectedTest.rows(connection.createStatement().executeQuery(sql));
  }

  private static void run(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      connection.createStatement().execute(sql);
    }
  }

  @Test
  void namedEnginesShareTablesButNotSessions() throws SQLException {
    run("jdbc:glint:mem:shared?spark.sql.ansi.enabled=false", "CREATE TABLE t AS SELECT 1 AS n");
    try (Connection one = DriverManager.getConnection("jdbc:glint:mem:shared");
        Connection two = DriverManager.getConnection("jdbc:glint:mem:shared");
        Connection apart = DriverManager.getConnection("jdbc:glint:")) {
      one.createStatement().execute("CREATE TEMP VIEW v AS SELECT 2");
      assertThat(query(two, "SHOW TABLES")).containsExactly("default t false");
      assertThat(query(apart, "SHOW TABLES")).isEmpty();
      assertThatThrownBy(() -> query(two, "SELECT n / 0 FROM t"))
          .isInstanceOf(SQLDataException.class)
          .hasFieldOrPropertyWithValue("SQLState", "22012");
      two.createStatement().execute("DROP TABLE t");
    }
  }

  @Test
  void aFolderKeepsItsTables(@TempDir Path folder) throws SQLException {
    run("jdbc:glint:" + folder.resolve("new"), "CREATE TABLE t AS SELECT 7 AS n");
    try (Connection again = DriverManager.getConnection("jdbc:glint:" + folder + "/./new")) {
      assertThat(query(again, "TABLE t")).containsExactly("7");
    }
  }

  @Test
  void takesItsOwnSettingsAndLeavesTheCallersAlone() throws SQLException {
    Properties properties = new Properties();
    properties.put("user", "anyone");
    properties.put("spark.sql.ansi.doubleQuotedIdentifiers", true);
    Object before = properties.clone();
    String url = "jdbc:glint:;spark.sql.session.timeZone=+01:00;tool=1";
    try (Connection connection = DriverManager.getConnection(url, properties)) {
      assertThat(query(connection, "SELECT \"a b\" FROM (SELECT current_timezone() AS \"a b\")"))
          .containsExactly("+01:00");
    }
    assertThat(properties).isEqualTo(before);
  }

  @Test
  void refusesBadAddresses() throws SQLException {
    assertThat(new GlintDriver().connect("jdbc:other:", null)).isNull();
    assertThatThrownBy(() -> run("jdbc:glint:?glint.memory.limt=1g", "SELECT 1"))
        .isInstanceOf(SQLNonTransientConnectionException.class)
        .hasMessageContaining("glint.memory.limit");
    assertThatThrownBy(() -> run("jdbc:glint:?verbose", "SELECT 1"))
        .hasMessageContaining("key=value");
  }

  @Test
  void aReadOnlyConnectionChangesNothing() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:glint:")) {

      connection.createStatement().execute("CREATE TABLE t (n INT)");

      connection.setReadOnly(true);
      assertThatThrownBy(() -> connection.createStatement().execute("DROP TABLE t"))
          .hasFieldOrPropertyWithValue("SQLState", "25006");
      assertThat(query(connection, "SELECT count(*) FROM t")).containsExactly("0");
    }
  }

  @Test
  void closingAConnectionClosesAllOfIt() throws SQLException {
    Connection connection = DriverManager.getConnection("jdbc:glint:");
    ResultSet result = connection.createStatement().executeQuery("FROM range(100000000)");
    assertThat(connection.isValid(1)).isTrue();
    connection.close();
    assertThat(result.isClosed()).isTrue();
    assertThat(connection.isValid(1)).isFalse();
    assertThatThrownBy(connection::createStatement)
        .hasFieldOrPropertyWithValue("SQLState", "08003");
  }

  @Test
  void aLocationIsNotMistakenForARelativeFolder() throws SQLException {
    String home = System.getProperty("user.home");
    assertThat(ConnectionUrl.parse("jdbc:glint:~/data", null).location()).isEqualTo(home + "/data");
    assertThat(ConnectionUrl.parse("jdbc:glint:?spark.sql.warehouse.dir=~", null).settings())
        .containsValue(home);
    assertThat(ConnectionUrl.parse("jdbc:glint:file:///my%20data", null).location())
        .isEqualTo("/my data");
    assertThat(ConnectionUrl.parse("jdbc:glint::memory:", null).isPrivate()).isTrue();
    assertThat(ConnectionUrl.parse("jdbc:glint:MEM:a", null).isInMemory()).isTrue();
    for (String location : List.of("~ann/data", ":mem", "memory:a", "file://host/data")) {
      assertThatThrownBy(() -> ConnectionUrl.parse("jdbc:glint:" + location, null))
          .hasFieldOrPropertyWithValue("SQLState", "08001");
    }
  }
}
