package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What ALTER TABLE and the clauses of CREATE TABLE do to files, and beside other transactions. */
class AlterTableTest {
  @TempDir Path folder;

  private Connection connect() throws SQLException {
    return DriverManager.getConnection("jdbc:glint:" + folder.resolve("warehouse"));
  }

  /** Gives the rows of the last statement. */
  private static String run(Connection connection, String... statements) throws SQLException {
    StringJoiner rows = new StringJoiner("; ");
    for (String sql : statements) {
      rows = new StringJoiner("; ");
      try (Statement statement = connection.createStatement()) {
        ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
        while (result != null && result.next()) {
          StringJoiner row = new StringJoiner(" ");
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            row.add(result.getString(i));
          }
          rows.add(row.toString());
        }
      }
    }
    return rows.toString();
  }

  private List<Path> files(String suffix) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(path -> path.toString().endsWith(suffix)).sorted().toList();
    }
  }

  private static void assertConflicts(Connection transaction) {
    assertThatThrownBy(transaction::commit)
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("40001"));
  }

  @Test
  void columnsChangeWithoutAFileChanging() throws Exception {
    try (Connection db = connect()) {
      run(
          db,
          "CREATE TABLE t (a INT, b STRING, s STRUCT<x: INT, y: INT>, p INT) PARTITIONED BY (p)",
          "INSERT OVERWRITE t VALUES (1, 'old', (2, 3), 1), (4, 'old', NULL, 2)");
      List<Path> written = files(".parquet");
      run(
          db,
          "ALTER TABLE t DROP COLUMNS b, s.x",
          "ALTER TABLE t ADD COLUMNS b STRING DEFAULT 'new', s.x INT, at TIMESTAMP DEFAULT now()",
          "ALTER TABLE t RENAME COLUMN p TO q",
          "ALTER TABLE t ALTER COLUMN a TYPE BIGINT",
          "ALTER TABLE t RENAME TO u");
      assertThat(files(".parquet")).isEqualTo(written);
    }
    try (Connection db = connect()) {
      run(db, "INSERT INTO u (a, b, q) VALUES (5, 'late', 1)");
      assertThat(
              run(
                  db,
                  "SELECT a, b, s.x, s.y, at < (SELECT max(at) FROM u) FROM u WHERE q = 1 ORDER BY a"))
          .isEqualTo("1 new null 3 true; 5 late null null false");
      assertThat(run(db, "SELECT count(*), count(b), min(b), max(a), max(q) FROM u"))
          .isEqualTo("3 3 late 5 2");
      assertThat(run(db, "SELECT DISTINCT _metadata.row_index FROM u")).isEqualTo("0");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mergedFragmentsKeepTheirValuesApart(boolean inMemory) throws Exception {
    try (Connection db = inMemory ? DriverManager.getConnection("jdbc:glint:") : connect()) {
      run(db, "CREATE TABLE t (n INT, v INT)");
      // With sixteen small fragments in a row, some are merged.
      for (int i = 0; i < 40; i++) {
        run(db, "INSERT INTO t VALUES (" + i + ", " + i + ")");
        if (i == 9) {
          run(db, "ALTER TABLE t DROP COLUMN v", "ALTER TABLE t ADD COLUMN v INT DEFAULT -1");
        }
      }
      assertThat(files(".parquet")).hasSizeLessThan(30);
      assertThat(run(db, "SELECT count(*), count_if(v = if(n < 10, -1, n)) FROM t"))
          .isEqualTo("40 40");
    }
  }

  @Test
  void writesConflictWithChangesOfWhatTheyReliedOn() throws Exception {
    try (Connection one = connect();
        Connection other = connect()) {
      run(other, "CREATE TABLE t (a INT, b INT)", "INSERT INTO t VALUES (1, 2)");
      one.setAutoCommit(false);

      run(one, "INSERT INTO t VALUES (3, 4)");
      run(other, "ALTER TABLE t DROP COLUMN b", "ALTER TABLE t ADD COLUMN b INT");
      assertThat(run(one, "SELECT sum(b) FROM t")).isEqualTo("6");
      assertConflicts(one);

      run(one, "ALTER TABLE t ADD CHECK (a > 0)");
      run(other, "INSERT INTO t VALUES (-1, 5)");
      assertConflicts(one);

      run(one, "INSERT INTO t VALUES (99, 0)");
      run(other, "ALTER TABLE t ADD CHECK (a < 9)");
      assertConflicts(one);

      run(
          one,
          "INSERT INTO t VALUES (6, 6)",
          "ALTER TABLE t RENAME COLUMN b TO c",
          "INSERT INTO t VALUES (7, 7)");
      run(other, "INSERT INTO t VALUES (8, 8)", "COMMENT ON TABLE t IS 'kept'");
      one.commit();
      assertThat(run(other, "SELECT a, c FROM t ORDER BY a"))
          .isEqualTo("-1 5; 1 null; 6 6; 7 7; 8 8");
      assertThat(run(other, "DESCRIBE EXTENDED t")).contains("Comment kept");
    }
  }

  @Test
  void twoWritersNeverTakeTheSameIdentity() throws Exception {
    try (Connection one = connect();
        Connection other = connect()) {
      run(other, "CREATE TABLE t (n BIGINT GENERATED ALWAYS AS IDENTITY, v INT)");
      one.setAutoCommit(false);
      run(one, "INSERT INTO t VALUES (1)");
      try (PreparedStatement insert = other.prepareStatement("INSERT INTO t (v) VALUES (?)")) {
        for (int i = 0; i < 3; i++) {
          insert.setInt(1, i);
          insert.addBatch();
        }
        insert.executeBatch();
        insert.executeUpdate();
      }
      assertConflicts(one);
      assertThat(run(other, "SELECT n FROM t ORDER BY n")).isEqualTo("1; 2; 3; 4");
    }
  }

  @Test
  void metadataTellsOfKeysAndGeneratedColumns() throws Exception {
    try (Connection db = connect()) {
      run(db, "CREATE TABLE t (n INT GENERATED ALWAYS AS IDENTITY, a INT, PRIMARY KEY (n, a))");
      try (ResultSet keys = db.getMetaData().getPrimaryKeys(null, null, "t");
          ResultSet columns = db.getMetaData().getColumns(null, null, "t", "n")) {
        assertThat(keys.next() ? keys.getString("COLUMN_NAME") + keys.getShort("KEY_SEQ") : "")
            .isEqualTo("a2");
        assertThat(columns.next() ? columns.getString("IS_AUTOINCREMENT") : "").isEqualTo("YES");
      }
    }
  }

  @Test
  void whatWasMadeFromATableFollowsItsColumns() throws Exception {
    try (Connection db = connect()) {
      run(
          db,
          "CREATE TABLE t (a INT, b INT)",
          "INSERT INTO t VALUES (1, 2)",
          "CREATE MATERIALIZED VIEW total AS SELECT sum(b) AS s FROM t");
      try (PreparedStatement query = db.prepareStatement("SELECT * FROM t WHERE a = ?")) {
        query.setInt(1, 1);
        query.executeQuery().close();
        run(db, "ALTER TABLE t DROP COLUMN b", "ALTER TABLE t ADD COLUMN b INT DEFAULT 5");
        assertThat(run(db, "SELECT sum(b) AS s FROM t")).isEqualTo("5");
        run(db, "ALTER TABLE t ALTER COLUMN b FIRST");
        ResultSet row = query.executeQuery();
        assertThat(row.next() ? row.getInt(1) : 0).isEqualTo(5);
      }
    }
  }

  @Test
  void theShownStatementMakesTheSameTable() throws Exception {
    String create =
        """
        CREATE TABLE spark_catalog.default.t (
          n BIGINT NOT NULL GENERATED BY DEFAULT AS IDENTITY (START WITH -5 INCREMENT BY 2),
          a INT DEFAULT 1 + 1 COMMENT 'it\\'s',
          g INT GENERATED ALWAYS AS (a * 2),
          CONSTRAINT pos CHECK (a > 0) ENFORCED NORELY,
          CONSTRAINT link FOREIGN KEY (a) REFERENCES d.other (x) NOT ENFORCED RELY)
        USING parquet
        CLUSTERED BY (a)
        SORTED BY (g)
        INTO 3 BUCKETS
        TBLPROPERTIES (
          'k' = 'v')
        """;
    try (Connection db = connect()) {
      run(
          db,
          create,
          "INSERT OVERWRITE t (a) VALUES (3), (1), (2)",
          "ANALYZE TABLE t COMPUTE STATISTICS");
    }
    try (Connection db = connect()) {
      assertThat(run(db, "SHOW CREATE TABLE t")).isEqualTo(create);
      assertThat(run(db, "SELECT g FROM t")).isEqualTo("2; 4; 6");
      String statistics = Files.size(files(".parquet").get(0)) + " bytes, 3 rows";
      assertThat(run(db, "SHOW TABLE EXTENDED LIKE 't'")).contains("Num Buckets: 3\n", statistics);
      assertThat(run(db, "DESCRIBE EXTENDED t AS JSON"))
          .contains(
              "{\"name\":\"g\",\"type\":{\"name\":\"int\"},\"nullable\":true}",
              "\"num_rows\":3",
              "\"sort_columns\":[\"g\"]");
      assertThat(run(db, "INSERT INTO t (a) VALUES (4)", "DESCRIBE EXTENDED t"))
          .doesNotContain("Statistics");
    }
  }

  @Test
  void tablesOwnTheirFoldersInADatabaseWithALocation() throws Exception {
    Path root = folder.resolve("lake");
    try (Connection db = connect()) {
      run(
          db,
          "CREATE DATABASE d LOCATION '" + root + "'",
          "CREATE TABLE d.t USING json AS SELECT 1 AS a");
      assertThat(run(db, "SELECT a FROM json.`" + root + "/t`")).isEqualTo("1");

      run(
          db,
          "ALTER TABLE d.t RENAME TO d.u",
          "CREATE TABLE d.t (a INT) USING json",
          "INSERT INTO d.t VALUES (2)");
      assertThat(run(db, "SELECT * FROM d.t, d.u")).isEqualTo("2 1");
      assertThat(run(db, "CREATE OR REPLACE TABLE d.u (a INT) USING json", "SELECT * FROM d.u"))
          .isEmpty();

      Files.writeString(Files.createDirectories(root.resolve("v")).resolve("mine.txt"), "x");
      assertThatThrownBy(() -> run(db, "CREATE TABLE d.v (a INT)"))
          .hasMessageContaining("LOCATION_ALREADY_EXISTS");
      run(
          db,
          "CREATE OR REPLACE TABLE d.u USING json LOCATION 'file:"
              + root
              + "/t/' AS SELECT 3 AS a");
      assertThat(run(db, "SELECT * FROM d.u")).isEqualTo("3");
      run(db, "ALTER DATABASE d SET DBPROPERTIES (a = 'b')", "COMMENT ON DATABASE d IS 'lake'");
      assertThat(run(db, "DESCRIBE DATABASE EXTENDED d")).contains("Comment lake", "((a,b))");
      run(db, "DROP DATABASE d CASCADE");
      assertThat(root.toFile().list()).containsExactlyInAnyOrder("t", "v");
    }
  }

  @Test
  void hiveTextIsReadAndWritten() throws Exception {
    Path text = Files.createDirectories(folder.resolve("text"));
    Files.writeString(text.resolve("a.txt"), "id|name\n1|\"a\" b\n2|\\N\n3|\n");
    try (Connection db = connect()) {
      run(
          db,
          "CREATE EXTERNAL TABLE h (id INT, name STRING) ROW FORMAT DELIMITED FIELDS TERMINATED BY '|'"
              + " STORED AS TEXTFILE LOCATION '"
              + text
              + "' TBLPROPERTIES ('skip.header.line.count' = '1')",
          "ALTER TABLE h ADD COLUMN later INT");
      assertThat(run(db, "SELECT * FROM h ORDER BY id"))
          .isEqualTo("1 \"a\" b null; 2 null null; 3  null");
      assertThatThrownBy(() -> run(db, "ALTER TABLE h RENAME COLUMN id TO n"))
          .hasMessageContaining("TABLE_OPERATION");

      run(
          db,
          "INSERT OVERWRITE DIRECTORY '"
              + folder.resolve("out")
              + "' STORED AS TEXTFILE SELECT ' \"x', CAST(NULL AS INT), ''");
      assertThat(files(".csv").get(0)).hasContent(" \"x\u0001\\N\u0001");
    }
  }
}
