package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import dev.glint.core.memory.MemoryPool;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.support.TransactionTemplate;

@ParameterizedClass
@ValueSource(booleans = {false, true})
class TransactionTest {
  private final boolean inFolder;
  @TempDir Path folder;
  private String url;
  private Connection mine;
  private Connection other;

  TransactionTest(boolean inFolder) {
    this.inFolder = inFolder;
  }

  @BeforeEach
  void connect() throws SQLException {
    url = "jdbc:glint:" + (inFolder ? folder.resolve("warehouse") : "mem:" + UUID.randomUUID());
    mine = DriverManager.getConnection(url);
    other = DriverManager.getConnection(url);
    run(mine, "CREATE TABLE t (n INT)", "INSERT INTO t VALUES (1)");
    mine.setAutoCommit(false);
  }

  @AfterEach
  void disconnect() throws SQLException {
    mine.close();
    run(other, "DROP TABLE IF EXISTS t", "DROP TABLE IF EXISTS u");
    other.close();
  }

  private static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  private static String rows(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return String.join(",", ConnectedTest.rows(statement.executeQuery(query)));
    }
  }

  @Test
  void changedRowsAreCountedAndTakePartInATransaction() throws SQLException {
    run(other, "INSERT INTO t VALUES (2), (3)");
    try (Statement statement = mine.createStatement()) {
      assertThat(statement.executeUpdate("UPDATE t SET n = n * 10 WHERE n > 1")).isEqualTo(2);
      assertThat(statement.executeUpdate("DELETE FROM t WHERE n = 7")).isZero();
      assertThat(
              statement.executeUpdate(
                  "MERGE INTO t USING VALUES 1, 20, 5, 6 AS s(n) ON t.n = s.n WHEN MATCHED AND s.n = 1 THEN DELETE WHEN MATCHED THEN UPDATE SET n = 21 WHEN NOT MATCHED THEN INSERT *"))
          .isEqualTo(4);
    }
    assertThat(numbers(other)).isEqualTo("1,2,3");
    run(other, "INSERT INTO t VALUES (99)");
    mine.commit();
    assertThat(numbers(other)).isEqualTo("5,6,21,30,99");
    run(mine, "DELETE FROM t");
    mine.rollback();
    assertThat(numbers(mine)).isEqualTo("5,6,21,30,99");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  UPDATE t SET n = 7 WHERE n = 2 | DELETE FROM t WHERE n = 2
  UPDATE t SET n = 7 WHERE n = 2 | INSERT OVERWRITE t VALUES (8)
  INSERT OVERWRITE t SELECT n + 1 FROM t | DELETE FROM t WHERE n = 2
  INSERT OVERWRITE t SELECT n + 1 FROM t | UPDATE t SET n = 8 WHERE n = 2
  MERGE INTO t USING (SELECT 5 n) s ON t.n = s.n WHEN NOT MATCHED THEN INSERT * | MERGE INTO t USING (SELECT 5 n) s ON t.n = s.n WHEN NOT MATCHED THEN INSERT *
  """)
  void aChangeOfRowsIsNeverUndoneOrDoubled(String late, String early) throws SQLException {
    run(other, "INSERT INTO t VALUES (2)", "INSERT INTO t VALUES (3)");
    run(mine, late);
    run(other, early);
    String committed = numbers(other);

    assertThatThrownBy(mine::commit)
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("40001"));
    assertThat(numbers(other)).isEqualTo(committed);
  }

  private static String numbers(Connection connection) throws SQLException {
    return rows(connection, "FROM t ORDER BY n");
  }

  @Test
  void aTransactionSeesItsSnapshotAndItsOwnChanges() throws SQLException {
    run(mine, "INSERT INTO t VALUES (2)", "CREATE TABLE u AS FROM t");
    run(other, "INSERT INTO t VALUES (3)", "CACHE TABLE t");
    assertThat(numbers(mine)).isEqualTo("1,2");
    assertThat(numbers(other)).isEqualTo("1,3");
    assertThatThrownBy(() -> rows(other, "FROM u")).hasMessageContaining("NOT_FOUND");
    mine.commit();
    assertThat(numbers(other)).isEqualTo("1,2,3");
    assertThat(rows(other, "FROM u")).isEqualTo("1,2");
  }

  @Test
  void aRollbackUndoesRowsAndDefinitions() throws SQLException {
    run(
        mine,
        "TRUNCATE TABLE t",
        "ALTER TABLE t RENAME TO u",
        "CREATE DATABASE d",
        "CREATE VIEW d.v AS FROM u",
        "DROP TABLE u");
    mine.rollback();
    assertThat(numbers(mine)).isEqualTo("1");
    assertThat(rows(mine, "SHOW DATABASES")).isEqualTo("default");
  }

  @Test
  void closingRollsBackAndAutoCommitCommits() throws SQLException {
    run(mine, "INSERT INTO t VALUES (2)");
    mine.setAutoCommit(true);
    assertThatThrownBy(mine::rollback).hasMessageContaining("auto-commit");
    mine.setAutoCommit(false);
    run(mine, "INSERT INTO t VALUES (3)");
    mine.close();
    assertThat(numbers(other)).isEqualTo("1,2");
  }

  @Test
  void aFailedStatementLeavesTheTransactionAsItWas() throws SQLException {
    run(mine, "INSERT INTO t VALUES (2)");
    Savepoint point = mine.setSavepoint();
    assertThatThrownBy(() -> run(mine, "INSERT OVERWRITE t SELECT 1 div id FROM range(2)"))
        .hasMessageContaining("DIVIDE_BY_ZERO");
    run(mine, "INSERT OVERWRITE t SELECT n + 10 FROM t");
    assertThat(numbers(mine)).isEqualTo("11,12");
    mine.rollback(point);
    mine.commit();
    assertThat(numbers(other)).isEqualTo("1,2");
    assertThatThrownBy(() -> mine.rollback(point)).hasFieldOrPropertyWithValue("SQLState", "3B001");
  }

  @Test
  void theFirstToCommitWins() throws SQLException {
    String[][] races = {
      {"INSERT OVERWRITE t SELECT n + 1 FROM t", "INSERT OVERWRITE t VALUES (5)"},
      {"DROP TABLE t", "INSERT INTO t VALUES (6)"},
      {"INSERT INTO t VALUES (0)", "CREATE OR REPLACE TABLE t AS FROM t"},
      {"CREATE TABLE u (n INT)", "CREATE TABLE u (s STRING)"},
      {"INSERT INTO u VALUES ('a')", "DROP TABLE u"}
    };
    for (String[] race : races) {
      run(mine, "INSERT INTO t VALUES (-1)", race[0]);
      run(other, race[1]);
      assertThatThrownBy(mine::commit, race[0])
          .isInstanceOf(SQLTransactionRollbackException.class)
          .hasFieldOrPropertyWithValue("SQLState", "40001");
    }
    assertThat(numbers(mine)).isEqualTo("5,6");
  }

  @Test
  void overwritesOfAnEmptyTableConflictToo() throws SQLException {
    run(other, "TRUNCATE TABLE t");
    run(mine, "INSERT OVERWRITE t VALUES (2)");
    run(other, "INSERT OVERWRITE t VALUES (3)");
    assertThatThrownBy(mine::commit).isInstanceOf(SQLTransactionRollbackException.class);
    assertThat(numbers(mine)).isEqualTo("3");
  }

  @Test
  void whatCannotBeUndoneIsRefusedBeforeItStarts() throws SQLException {
    Path plain = folder.resolve("plain");
    run(mine, "CREATE TABLE u (n INT) USING csv LOCATION '" + plain + "'");
    for (String write :
        List.of(
            "INSERT INTO u VALUES (1)",
            "TRUNCATE TABLE u",
            "INSERT OVERWRITE DIRECTORY '" + plain + "' USING csv SELECT 1",
            "CREATE TABLE w USING csv LOCATION '" + plain + "' AS SELECT 1 AS n",
            "FROM range(1) INSERT INTO t SELECT id INSERT INTO u SELECT id")) {
      assertThatThrownBy(() -> run(mine, write), write)
          .hasFieldOrPropertyWithValue("SQLState", "25001");
    }
    assertThat(plain).doesNotExist();
    assertThat(numbers(mine)).isEqualTo("1");
  }

  @Test
  void aResultOutlivesTheCommitOfTheRowsThatItReads() throws SQLException {
    run(
        mine,
        "CREATE TABLE u PARTITIONED BY (p) AS SELECT id, id div 100000 AS p FROM range(2000000)");
    try (ResultSet result = mine.createStatement().executeQuery("FROM u")) {
      mine.commit();
      run(other, "DROP TABLE u");
      long count = 0;
      while (result.next()) {
        count++;
      }
      assertThat(count).isEqualTo(2_000_000);
    }
  }

  @Test
  void manySmallInsertsCommitTogether() throws SQLException {
    for (int n = 2; n <= 50; n++) {
      run(mine, "INSERT INTO t VALUES (" + n + ")");
      run(other, "INSERT INTO t VALUES (0)");
    }
    assertThat(rows(mine, "SELECT count(*), sum(n) FROM t")).isEqualTo("50 1275");
    mine.commit();
    assertThat(rows(other, "SELECT count(*), sum(n) FROM t")).isEqualTo("99 1275");
  }

  @Test
  void springRollsBackATruncation() throws SQLException {
    DriverManagerDataSource source = new DriverManagerDataSource(url);
    JdbcTemplate jdbc = new JdbcTemplate(source);
    assertThatThrownBy(
            () ->
                new TransactionTemplate(new DataSourceTransactionManager(source))
                    .executeWithoutResult(
                        status -> {
                          jdbc.execute("TRUNCATE TABLE t");
                          jdbc.execute("INSERT INTO t VALUES (1 div 0)");
                        }))
        .hasMessageContaining("DIVIDE_BY_ZERO");
    assertThat(numbers(other)).isEqualTo("1");
  }

  @Test
  void aClosedConnectionFreesItsCachedViews() throws SQLException {
    MemoryPool budget = Internals.memoryPool(((GlintConnection) mine).session().engine().context());
    long before = budget.used();
    run(mine, "CACHE TABLE v AS SELECT id, string(id) FROM range(100000)");
    assertThat(budget.used()).isGreaterThan(before + 800_000);
    mine.close();
    assertThat(budget.used()).isLessThanOrEqualTo(before);
  }
}
