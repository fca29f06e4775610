package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatementTest extends ConnectedTest {
  @Test
  void followsTheProtocolOfExecute() throws SQLException {
    assertThat(statement.execute("-- first\nCREATE TABLE t (n INT);")).isFalse();
    assertThat(statement.getUpdateCount()).isZero();
    assertThat(statement.executeUpdate("INSERT INTO t VALUES (1), (2), (3)")).isEqualTo(3);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    statement.setMaxRows(2);
    assertThat(statement.execute("FROM t ORDER BY n DESC")).isTrue();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(rows(statement.getResultSet())).containsExactly("3", "2");
    assertThat(rows(statement.executeQuery("SHOW FUNCTIONS"))).hasSize(2);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getResultSet()).isNull();
  }

  @Test
  void theWrongMethodHasNoEffect() throws SQLException {
    assertThatThrownBy(() -> statement.executeQuery("CREATE TABLE t (n INT)"))
        .hasMessageContaining("gives no rows");
    assertThatThrownBy(() -> statement.executeUpdate("SELECT 1"))
        .hasMessageContaining("gives rows");
    assertThat(rows(statement.executeQuery("SHOW TABLES"))).isEmpty();
  }

  @Test
  void exceptionsHaveTheirSubclassAndState() {
    assertThatThrownBy(() -> connection.prepareStatement("SELEC ?"))
        .isInstanceOf(SQLSyntaxErrorException.class)
        .hasMessageStartingWith("[PARSE_SYNTAX_ERROR]");
    assertThatThrownBy(() -> statement.execute("TABLE nothing"))
        .hasFieldOrPropertyWithValue("SQLState", "42P01");
    assertThatThrownBy(() -> statement.execute("GRANT SELECT ON t TO me"))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
  }

  @Test
  void parametersAreTypedValues() throws SQLException {
    PreparedStatement prepared = connection.prepareStatement("SELECT ?, typeof(?), '?', ?[1], ?");
    assertThat(prepared.getParameterMetaData().getParameterCount()).isEqualTo(4);
    prepared.setString(1, "'); DROP TABLE t; --\\");
    prepared.setBigDecimal(2, new BigDecimal("12.50"));
    prepared.setArray(3, connection.createArrayOf("VARCHAR", new Object[] {"a", "b"}));
    assertThatThrownBy(prepared::executeQuery).hasMessageContaining("Parameter 4");
    prepared.setObject(4, "2024-2-9", Types.DATE);
    assertThat(rows(prepared.executeQuery()))
        .containsExactly("'); DROP TABLE t; --\\ decimal(4,2) ? b 2024-02-09");
    assertThatThrownBy(() -> prepared.setInt(5, 0))
        .hasFieldOrPropertyWithValue("SQLState", "07009");
  }

  @Test
  void describesItselfBeforeItRuns() throws SQLException {
    statement.execute("CREATE TABLE t (n INT, price DECIMAL(9, 2))");
    ResultSetMetaData columns =
        connection.prepareStatement("SELECT price AS p FROM t WHERE n = ?").getMetaData();
    assertThat(
            List.of(columns.getColumnLabel(1), columns.getColumnTypeName(1), columns.getScale(1)))
        .containsExactly("p", "DECIMAL", 2);
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t (price, n) VALUES (?, ?)");
    assertThat(insert.getMetaData()).isNull();
    assertThat(insert.getParameterMetaData().getParameterType(2)).isEqualTo(Types.INTEGER);
  }

  @Test
  void aBatchOfInsertsIsOneWrite() throws SQLException {
    statement.execute("CREATE TABLE t (n TINYINT, s STRING)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)");
    for (int limit : new int[] {100, 200}) {
      for (int n = 0; n < limit; n++) {
        insert.setInt(1, n);
        insert.setString(2, n % 2 == 0 ? null : "odd");
        insert.addBatch();
      }
      if (limit == 100) {
        assertThat(insert.executeBatch()).hasSize(100).containsOnly(1);
      } else {
        assertThatThrownBy(insert::executeBatch).isInstanceOf(BatchUpdateException.class);
      }
    }
    assertThat(rows(statement.executeQuery("SELECT count(*), count(s) FROM t")))
        .containsExactly("100 50");
  }

  @Test
  void aBatchStopsAtItsFirstFailure() throws SQLException {
    statement.addBatch("CREATE TABLE t (n BIGINT)");
    statement.addBatch("INSERT INTO t VALUES (9007199254740993), (9007199254740993)");
    statement.addBatch("INSERT INTO t VALUES (1e0)");
    statement.addBatch("INSERT INTO missing VALUES (1)");
    assertThatThrownBy(statement::executeBatch)
        .isInstanceOfSatisfying(
            BatchUpdateException.class,
            failure -> assertThat(failure.getUpdateCounts()).containsExactly(0, 2, 1));
    assertThat(first("SELECT max(n) FROM t").getLong(1)).isEqualTo(9007199254740993L);
  }

  @Test
  void translatesEscapesAndQuotes() throws SQLException {
    String text = "it's {d \\";
    String sql =
        "SELECT {fn ucase('{a}')}, year({d '2024-01-31'}), %s AS %s {limit 1}"
            .formatted(statement.enquoteLiteral(text), statement.enquoteIdentifier("a`b", false));
    assertThat(rows(statement.executeQuery(sql))).containsExactly("{A} 2024 " + text);
  }

  @Test
  void closesOnCompletionWhenAsked() throws SQLException {
    statement.closeOnCompletion();
    first("SELECT 1").close();
    assertThat(statement.isClosed()).isTrue();
  }

  @Test
  void aHeaderThatIsReadByPositionIsReported(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("1.csv"), "a,b\n10,20\n");
    Files.writeString(folder.resolve("2.csv"), "b,a\n2,1\n");
    statement.execute(
        "CREATE TEMP VIEW headed USING csv OPTIONS (header true, path "
            + statement.enquoteLiteral(folder.toString())
            + ")");
    assertThat(statement.getWarnings().getMessage()).contains("2.csv are [b, a], not [a, b]");
    assertThat(rows(statement.executeQuery("SELECT a FROM headed"))).containsExactly("10", "2");
  }

  @Test
  void warningsOfTheEngineReachTheirOwnExecution(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a.csv"), "1\nx\n");
    statement.execute(
        "CREATE TEMP VIEW v (n INT) USING csv OPTIONS (path "
            + statement.enquoteLiteral(file.toString())
            + ")");
    Statement other = connection.createStatement();
    assertThat(rows(statement.executeQuery("TABLE v"))).containsExactly("1", "null");
    assertThat(statement.getWarnings().getMessage()).contains("1 malformed row");
    assertThat((Object) other.getWarnings()).isNull();
    statement.execute("SELECT 1");
    assertThat((Object) statement.getWarnings()).isNull();
    statement.execute("SET spark.sql.legacy.sizeOfNothing = true");
    assertThat(statement.getWarnings().getMessage()).contains("has no effect");
    try (Connection warned =
        DriverManager.getConnection("jdbc:glint:?spark.sql.legacy.sizeOfNothing=true")) {
      assertThat(warned.getWarnings().getMessage()).contains("has no effect");
    }
  }

  @Test
  void cutsValuesToTheMaximumFieldSize() throws SQLException {
    statement.setMaxFieldSize(3);
    ResultSet row = first("SELECT 'aaé', X'01020304', 12345");
    assertThat(row.getString(1)).isEqualTo("aa");
    assertThat(row.getBytes(2)).containsExactly(1, 2, 3);
    assertThat(row.getString(3)).isEqualTo("12345");
  }
}
