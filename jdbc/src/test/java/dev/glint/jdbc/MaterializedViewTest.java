package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Materialized views in transactions, and in the driver's metadata. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class MaterializedViewTest {
  private static final String QUERY = "SELECT sum(n) AS s FROM t";
  private static final String INSERT = "INSERT INTO t VALUES (1)";
  private static final String REFRESH = "REFRESH MATERIALIZED VIEW v";

  private final boolean inFolder;
  @TempDir Path folder;
  private Connection mine;
  private Connection other;

  MaterializedViewTest(boolean inFolder) {
    this.inFolder = inFolder;
  }

  @BeforeEach
  void connect() throws SQLException {
    String url =
        "jdbc:glint:" + (inFolder ? folder.resolve("warehouse") : "mem:" + UUID.randomUUID());
    mine = DriverManager.getConnection(url);
    other = DriverManager.getConnection(url);
    run(
        mine,
        "CREATE TABLE t AS SELECT 1 AS n FROM range(1000)",
        "CREATE MATERIALIZED VIEW v AS " + QUERY);
    mine.setAutoCommit(false);
  }

  @AfterEach
  void disconnect() throws SQLException {
    mine.close();
    run(other, "DROP TABLE t", "DROP MATERIALIZED VIEW IF EXISTS v");
    other.close();
  }

  private static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** The sum, and where it came from. */
  private static String sum(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      boolean fromView =
          ConnectedTest.rows(statement.executeQuery("EXPLAIN " + QUERY))
              .get(0)
              .contains("materialized view default.v");
      return ConnectedTest.rows(statement.executeQuery(QUERY)).get(0)
          + (fromView ? " from view" : " from table");
    }
  }

  @Test
  void followsEachStepOfATransaction() throws SQLException {
    run(mine, INSERT);
    assertThat(sum(mine)).isEqualTo("1001 from table");
    run(mine, REFRESH);
    assertThat(sum(mine)).isEqualTo("1001 from view");
    Savepoint refreshed = mine.setSavepoint();
    run(mine, INSERT);
    assertThat(sum(mine)).isEqualTo("1002 from table");
    assertThat(sum(other)).isEqualTo("1000 from view");
    mine.rollback(refreshed);
    mine.commit();
    assertThat(sum(other)).isEqualTo("1001 from view");
  }

  @Test
  void keepsItsSnapshot() throws SQLException {
    assertThat(sum(mine)).isEqualTo("1000 from view");
    run(other, INSERT, REFRESH);
    assertThat(sum(mine)).isEqualTo("1000 from view");
    mine.commit();
    assertThat(sum(mine)).isEqualTo("1001 from view");
  }

  @Test
  void isStaleIfAnotherInsertCommitsFirst() throws SQLException {
    run(mine, INSERT, REFRESH);
    run(other, INSERT);
    mine.commit();
    assertThat(sum(other)).isEqualTo("1002 from table");
  }

  @Test
  void isRolledBack() throws SQLException {
    run(mine, INSERT, REFRESH, "DROP MATERIALIZED VIEW v");
    mine.rollback();
    run(other, "INSERT INTO t VALUES (5)");
    assertThat(sum(mine)).isEqualTo("1005 from table");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        REFRESH,
        "DROP MATERIALIZED VIEW v",
        "CREATE OR REPLACE MATERIALIZED VIEW v AS SELECT 1 AS s"
      })
  void aRefreshConflictsWithOtherChangesToTheView(String change) throws SQLException {
    run(mine, REFRESH);
    run(other, change);
    assertThatThrownBy(mine::commit)
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("40001"));
  }

  @Test
  void hasATableTypeOfItsOwn() throws SQLException {
    try (ResultSet tables =
        other.getMetaData().getTables(null, null, "%", new String[] {"MATERIALIZED VIEW"})) {
      assertThat(tables.next()).isTrue();
      assertThat(tables.getString("TABLE_NAME")).isEqualTo("v");
      assertThat(tables.next()).isFalse();
    }
    assertThat(ConnectedTest.rows(other.getMetaData().getColumns(null, null, "v", "%"))).hasSize(1);
    other.setReadOnly(true);
    assertThatThrownBy(() -> run(other, REFRESH)).hasMessageContaining("read-only");
    other.setReadOnly(false);
  }
}
