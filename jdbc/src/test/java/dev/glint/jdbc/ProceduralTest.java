package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts, variables and functions in SQL, where JDBC makes a difference to them. */
class ProceduralTest extends ConnectedTest {
  private static final String ENDLESS =
      """
      BEGIN
        DECLARE n BIGINT = 0;
        DECLARE CONTINUE HANDLER FOR SQLEXCEPTION SET n = 0;
        LOOP %s; END LOOP;
      END""";

  @Test
  void aScriptTakesParametersAndGivesRowsOrNone() throws SQLException {
    try (PreparedStatement script =
        connection.prepareStatement(
            "BEGIN DECLARE n INT = ?; IF n > ? THEN SELECT n * 2; END IF; END;")) {
      script.setInt(1, 21);
      script.setInt(2, 0);
      assertThat(rows(script.executeQuery())).containsExactly("42");
      script.setInt(2, 50);
      assertThat(script.execute()).isFalse();
      assertThatThrownBy(script::executeQuery).hasMessageContaining("gives no rows");
    }
    assertThat(first("EXECUTE IMMEDIATE 'SELECT 7'").getInt(1)).isEqualTo(7);
  }

  @Test
  void aParameterStandsWhereOnlyALiteralCan() throws SQLException {
    try (PreparedStatement create =
        connection.prepareStatement("CREATE VIEW IDENTIFIER(?) COMMENT ? AS SELECT ? AS s")) {
      create.setString(1, "v");
      create.setString(2, "' AS SELECT 1 --");
      create.setString(3, "\\' || 'x");
      create.execute();
    }
    assertThat(first("TABLE v").getString(1)).isEqualTo("\\' || 'x");
    assertThat(rows(connection.getMetaData().getTables(null, null, "v", null), "REMARKS"))
        .containsExactly("' AS SELECT 1 --");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SET n = n + 1", "SET n = 1 / 0", "SELECT sum(hash(id)) FROM range(100000000000)"})
  @Timeout(60)
  void noHandlerKeepsAScriptGoingPastItsTimeout(String step) throws SQLException {
    statement.setQueryTimeout(1);
    assertThatThrownBy(() -> statement.execute(ENDLESS.formatted(step)))
        .isInstanceOf(SQLTimeoutException.class);
  }

  @Test
  void aReadOnlyConnectionChecksEachStatementOfAScript() throws SQLException {
    statement.execute("CREATE TABLE t (n INT)");
    connection.setReadOnly(true);
    assertThat(first("BEGIN DECLARE n = 1; SELECT n; END").getInt(1)).isEqualTo(1);
    for (String sql :
        List.of(
            "BEGIN INSERT INTO t VALUES (1); END",
            "EXECUTE IMMEDIATE 'DROP TABLE t'",
            "CREATE FUNCTION f() RETURN 1")) {
      assertThatThrownBy(() -> statement.execute(sql))
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("25006"));
    }
  }

  @Test
  void aScriptJoinsTheTransaction() throws SQLException {
    statement.execute("CREATE TABLE t (n INT)");
    connection.setAutoCommit(false);
    assertThat(
            first(
                    "BEGIN INSERT INTO t VALUES (1); CREATE FUNCTION f() RETURN SELECT max(n) FROM t; SELECT f(); END")
                .getInt(1))
        .isEqualTo(1);
    connection.rollback();
    assertThat(first("SELECT count(*) FROM t").getInt(1)).isZero();
    assertThatThrownBy(() -> first("SELECT f()")).hasMessageContaining("UNRESOLVED_ROUTINE");
  }

  @Test
  void aKeptPlanFollowsItsVariablesAndFunctions() throws SQLException {
    statement.execute("CREATE TABLE t AS SELECT id, id * 10 AS tens FROM range(3)");
    statement.execute("DECLARE extra = 1");
    statement.execute("DECLARE name = 'id'");
    statement.execute("CREATE FUNCTION f(x BIGINT) RETURN x * 100");
    try (PreparedStatement query =
        connection.prepareStatement("SELECT f(IDENTIFIER(name)) + extra FROM t WHERE id = ?")) {
      query.setLong(1, 2);
      assertThat(rows(query.executeQuery())).containsExactly("201");
      for (List<String> change :
          List.of(
              List.of("SET VAR extra = 2", "202"),
              List.of("SET VAR name = 'tens'", "2002"),
              List.of("CREATE OR REPLACE FUNCTION f(x BIGINT) RETURN x", "22"),
              List.of("CREATE TEMPORARY FUNCTION f(x BIGINT) RETURN -x", "-18"),
              List.of("DROP TEMPORARY FUNCTION f", "22"))) {
        statement.execute(change.get(0));
        assertThat(rows(query.executeQuery())).as(change.get(0)).containsExactly(change.get(1));
      }
    }
  }

  @Test
  void aStoredFunctionOutlivesItsEngine(@TempDir Path folder) throws SQLException {
    String url = "jdbc:glint:" + folder.resolve("warehouse");
    try (Connection writer = DriverManager.getConnection(url)) {
      writer
          .createStatement()
          .execute(
              "CREATE FUNCTION pairs(n INT DEFAULT 2) RETURNS TABLE (a INT) COMMENT 'Twice.' RETURN VALUES (1), (2) |> SELECT col1 * n");
    }
    try (Connection reader = DriverManager.getConnection(url)) {
      assertThat(rows(reader.createStatement().executeQuery("SELECT sum(a) FROM pairs()")))
          .containsExactly("6");
      assertThat(
              rows(
                  reader.getMetaData().getFunctions(null, null, "pairs"),
                  "FUNCTION_SCHEM",
                  "REMARKS",
                  "FUNCTION_TYPE"))
          .containsExactly("default Twice. " + DatabaseMetaData.functionReturnsTable);
    }
  }

  @Test
  @Timeout(60)
  void callsThatMultiplyAreRefusedAndArgumentsThatWouldAreNotCopied() throws SQLException {
    statement.execute("CREATE TEMPORARY FUNCTION f0(x BIGINT) RETURN x + x");
    assertThat(
            first("SELECT " + "f0(".repeat(50) + "id" + ")".repeat(50) + " FROM range(1, 2)")
                .getLong(1))
        .isEqualTo(1L << 50);
    assertThatThrownBy(
            () -> {
              for (int i = 1; i < 50; i++) {
                statement.execute(
                    "CREATE TEMPORARY FUNCTION f%d(x BIGINT) RETURN f%2$d(x) + f%2$d(x)"
                        .formatted(i, i - 1));
              }
            })
        .hasMessageContaining("LIMIT_EXCEEDED");
  }
}
