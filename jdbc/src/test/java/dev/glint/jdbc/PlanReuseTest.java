package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.session.PreparedSql;
import dev.glint.session.run.Execution;
import dev.glint.syntax.Expr;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A prepared statement that keeps its plan answers as one that is planned anew. */
class PlanReuseTest extends ConnectedTest {
  @BeforeEach
  void fill() throws SQLException {
    statement.execute(
        "CREATE TABLE t (id BIGINT, n INT, s STRING, c CHAR(4), d DECIMAL(9, 2), day DATE)");
    statement.execute(
        """
        INSERT INTO t SELECT id, if(id % 9 = 0 OR id > 8000, NULL, int(id % 100)), string(id), string(id % 7), id / 4, date_from_unix_date(int(id))
        FROM range(10000)
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT s FROM t WHERE id = ?",
        "SELECT count(*) FROM t WHERE n < ? OR n IS NULL",
        "SELECT count(*) FROM t WHERE n <=> ?",
        "SELECT count(*) FROM t WHERE id > 10 AND id < ? AND NOT id = ?",
        "SELECT id FROM t WHERE id BETWEEN ? AND 4100 ORDER BY id DESC LIMIT 2",
        "SELECT id FROM t WHERE id IN (?, 3)",
        "SELECT count(*) FROM t WHERE s = ?",
        "SELECT count(*) FROM t WHERE c = ?",
        "SELECT count(*) FROM t WHERE d >= ?",
        "SELECT count(*) FROM t WHERE day > ?",
        "SELECT count(*) FROM t WHERE ? = ?",
        "SELECT count(*) FROM t WHERE id + 1 > ? AND id + 1 < 9000",
        "SELECT n FROM t GROUP BY n HAVING max(id) < ? ORDER BY 1",
        "SELECT count(*) FROM t a JOIN t b ON a.id = b.n WHERE a.id < ?",
        "SELECT count(*) FROM t WHERE id IN (SELECT n FROM t WHERE id < ?)",
        "WITH w AS (SELECT * FROM t WHERE id < ?) SELECT count(*) FROM w a JOIN w b USING (id)",
        "SELECT ?, typeof(?) FROM t WHERE id = ?",
        "SELECT * FROM (SELECT n % 2 AS k, id FROM t WHERE id < ?) PIVOT (count(id) FOR k IN (0, 1))",
        "SELECT id FROM t ORDER BY id LIMIT ?"
      })
  void everyValueGivesWhatItsLiteralGives(String sql) throws SQLException {
    Object[][] values = {
      {5, "5"},
      {4096, "4096"},
      {-1, "-1"},
      {4095L, "4095L"},
      {1L << 40, "1099511627776L"},
      {"5", "'5'"},
      {"5 ", "'5 '"},
      {"today", "'today'"},
      {null, "NULL"},
      {2.5, "2.5D"},
      {new BigDecimal("2.25"), "2.25"},
      {LocalDate.ofEpochDay(9000), "DATE '1994-08-23'"},
      {7, "7"}
    };
    for (int first = 0; first < values.length; first++) {
      try (PreparedStatement query = connection.prepareStatement(sql)) {
        for (Object[] value :
            Arrays.copyOfRange(values, first, Math.min(first + 3, values.length))) {
          for (int i = 1; i <= sql.chars().filter(c -> c == '?').count(); i++) {
            query.setObject(i, value[0]);
          }
          String text = sql.replace("?", (String) value[1]);
          assertThat(outcome(query::executeQuery))
              .as(text)
              .isEqualTo(outcome(() -> statement.executeQuery(text)));
        }
      }
    }
  }

  @Test
  void aLookUpIsPlannedOnce() throws SQLException {
    PreparedSql query =
        new PreparedSql(((GlintConnection) connection).session(), "SELECT s FROM t WHERE id = ?");
    List<List<?>> columns = new ArrayList<>();
    for (int id : new int[] {1, 9999}) {
      try (Execution run = query.start(List.of(Expr.Literal.of(id)))) {
        assertThat(run.collectValues()).containsExactly(List.of(Integer.toString(id)));
        assertThat(run.physicalPlan()).contains("?1");
        columns.add(run.resolved().plan().output());
      }
    }
    assertThat(columns.get(1)).isEqualTo(columns.get(0));
  }

  @Test
  void eachRunSeesWhatHasChanged() throws SQLException {
    statement.execute("CREATE TABLE u AS SELECT 1 AS k, 10 AS v");
    try (PreparedStatement query =
        connection.prepareStatement("SELECT *, v / 0 FROM u WHERE k = ?")) {
      query.setInt(1, 1);
      assertThatThrownBy(query::executeQuery).hasMessageContaining("DIVIDE_BY_ZERO");
      assertAfter("SET spark.sql.ansi.enabled = false", query, "1 10 null");
      assertAfter("INSERT INTO u VALUES (1, 11)", query, "1 10 null", "1 11 null");
      connection.setAutoCommit(false);
      assertAfter("INSERT OVERWRITE u VALUES (1, 12)", query, "1 12 null");
      connection.rollback();
      connection.setAutoCommit(true);
      assertAfter("CACHE TABLE u", query, "1 10 null", "1 11 null");
      assertAfter(
          "CREATE OR REPLACE TABLE u AS SELECT 'new' AS w, 1L AS k, 13 AS v",
          query,
          "new 1 13 null");
      assertAfter("CREATE TEMPORARY VIEW u AS SELECT 1 AS k, 14 AS v", query, "1 14 null");
      assertAfter("DROP VIEW u", query, "new 1 13 null");
      statement.execute("CREATE DATABASE other");
      statement.execute("CREATE VIEW other.u AS SELECT 1 AS k, 15 AS v");
      assertAfter("USE other", query, "1 15 null");
      assertAfter("CREATE OR REPLACE VIEW u AS SELECT 1 AS k, 16 AS v", query, "1 16 null");
      statement.execute("DROP VIEW u");
      assertThatThrownBy(query::executeQuery).hasMessageContaining("TABLE_OR_VIEW_NOT_FOUND");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"rand()", "uuid()", "now()", "TIMESTAMP 'now'", "CAST('now' AS TIMESTAMP)"})
  void timeAndChanceAreNotKept(String value) throws Exception {
    try (PreparedStatement query =
        connection.prepareStatement("SELECT " + value + " FROM t WHERE id = ?")) {
      query.setLong(1, 1);
      List<String> before = rows(query.executeQuery());
      Thread.sleep(3);
      assertThat(rows(query.executeQuery())).isNotEqualTo(before);
    }
  }

  private void assertAfter(String change, PreparedStatement query, String... expected)
      throws SQLException {
    statement.execute(change);
    assertThat(rows(query.executeQuery())).as(change).containsExactly(expected);
  }

  private interface QueryCall {
    ResultSet run() throws SQLException;
  }

  /** The labels and rows, or the state of the error. */
  private static String outcome(QueryCall query) {
    try {
      ResultSet result = query.run();
      return result.getMetaData().getColumnLabel(1) + rows(result);
    } catch (SQLException e) {
      return e.getSQLState();
    }
  }
}
