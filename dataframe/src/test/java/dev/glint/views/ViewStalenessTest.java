package dev.glint.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A view stands in for its query only while each kind of source is as it was. */
class ViewStalenessTest extends ViewTestBase {
  private static final String ROWS = "SELECT id AS n, id % 3 AS k FROM range(1000)";
  private static final String QUERY = "SELECT k, sum(n) AS s FROM t GROUP BY k";

  ViewStalenessTest() {
    super(true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t VALUES (1, 1)",
        "INSERT OVERWRITE t PARTITION (k = 1) VALUES (5)",
        "ALTER TABLE t DROP PARTITION (k = 1)",
        "CREATE OR REPLACE TABLE t AS SELECT id AS n, id % 2 AS k FROM range(1000)"
      })
  void seesWhatAnotherEngineDoesToATable(String change) {
    run("CREATE TABLE t PARTITIONED BY (k) AS " + ROWS, "CREATE MATERIALIZED VIEW v AS " + QUERY);
    assertUses("v", QUERY);
    List<String> before = answer("TABLE v");
    try (GlintSession other = open()) {
      assertThat(viewsIn(other.sql(QUERY))).isEqualTo("v");
      other.sql(change);
      assertUses("", QUERY);
      assertThat(states()).isEqualTo("STALE");
      assertThat(answer("TABLE v")).isEqualTo(before);
      other.sql("REFRESH MATERIALIZED VIEW v");
    }
    assertUses("v", QUERY);
  }

  @Test
  void staysFreshWhileTheCatalogIsRewritten() {
    run(
        "CREATE TABLE t AS " + ROWS,
        "INSERT INTO t VALUES (1, 1)",
        "CREATE MATERIALIZED VIEW v AS " + QUERY,
        "CREATE TABLE other (n INT)");
    for (int i = 0; i < 150; i++) {
      run("CREATE OR REPLACE VIEW w AS SELECT '" + "x".repeat(2000) + i + "' AS s");
    }
    assertThat(folder.resolve("warehouse/catalog.json")).content().contains("sourceVersions");
    session.stop();
    session = open();
    assertUses("v", QUERY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "json", "csv"})
  void seesTheFilesOfAnExternalTable(String format) throws IOException {
    Path data = folder.resolve("data");
    run(
        "CREATE TABLE t USING " + format + " LOCATION '" + data + "' AS " + ROWS,
        "CREATE MATERIALIZED VIEW v AS " + QUERY);
    assertUses("v", QUERY);
    Path part;
    try (Stream<Path> files = Files.list(data)) {
      part =
          files
              .filter(file -> file.getFileName().toString().startsWith("part"))
              .findFirst()
              .orElseThrow();
    }
    Path copy = Files.copy(part, data.resolve("copy." + format));
    assertUses("", QUERY);
    run("REFRESH MATERIALIZED VIEW v");
    assertUses("v", QUERY);
    Files.delete(copy);
    assertUses("", QUERY);
  }

  @Test
  void seesAFileThatIsRewrittenInPlace() throws IOException {
    Path file = Files.writeString(folder.resolve("t.json"), "{\"k\": 1, \"n\": 2}\n".repeat(1000));
    String query = "SELECT k, sum(n) AS s FROM json.`" + file + "` GROUP BY k";
    run("CREATE MATERIALIZED VIEW v AS " + query);
    session.stop();
    session = open();
    assertUses("v", query);
    Dataset<Row> listed = session.read().json(file.toString()).groupBy("k").sum("n");
    assertThat(viewsIn(listed)).isEqualTo("v");
    assertThat(
            viewsIn(
                session
                    .read()
                    .option("allowComments", true)
                    .json(file.toString())
                    .groupBy("k")
                    .sum("n")))
        .isEmpty();
    FileTime before = Files.getLastModifiedTime(file);
    Files.writeString(file, "{\"k\": 1, \"n\": 3}\n".repeat(1000));
    Files.setLastModifiedTime(file, FileTime.from(before.toInstant().plusSeconds(1)));
    assertUses("", query);
    assertThat(viewsIn(listed)).isEmpty();
    assertThat(states()).isEqualTo("STALE");
  }

  @Test
  void seesTheViewsUnderIt() {
    run(
        "CREATE TABLE base AS " + ROWS,
        "CREATE VIEW t AS SELECT * FROM base WHERE n IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)",
        "CREATE MATERIALIZED VIEW v AS " + QUERY);
    assertUses("v", QUERY);
    run("ALTER VIEW t AS SELECT * FROM base WHERE n IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12)");
    assertUses("", QUERY);
    session.stop();
    session = open();
    assertUses("", QUERY);
    run(
        "DROP VIEW t",
        "CREATE MATERIALIZED VIEW t AS TABLE base",
        "REFRESH MATERIALIZED VIEW v",
        "INSERT INTO base VALUES (1, 1)");
    assertUses("v", QUERY);
    run("REFRESH MATERIALIZED VIEW t");
    assertUses("t", QUERY);
  }

  @Test
  void seesWhatAnalysisFillsIn() {
    String query = "SELECT max(current_database() || k) AS m FROM default.t";
    run(
        "CREATE TABLE t AS " + ROWS,
        "CREATE MATERIALIZED VIEW v AS " + query,
        "CREATE DATABASE other");
    assertUses("v", query);
    run("USE other");
    assertUses("", query);
  }

  @Test
  void isNotConfusedByANameThatIsHidden() {
    run(
        "CREATE TABLE t AS " + ROWS,
        "CREATE MATERIALIZED VIEW v AS " + QUERY,
        "CREATE TEMPORARY VIEW t AS SELECT n + 1 AS n, k FROM default.t");
    assertUses("", QUERY);
    run("DROP VIEW t", "ALTER TABLE t RENAME TO u");
    assertUses("", "SELECT k, sum(n) FROM u GROUP BY k");
  }

  @Test
  void neverStandsInForAnotherDatabase() throws SQLException {
    String url = "jdbc:h2:mem:" + UUID.randomUUID();
    try (Connection remote = DriverManager.getConnection(url);
        java.sql.Statement statement = remote.createStatement()) {
      statement.execute(
          "CREATE TABLE r AS SELECT x AS n, MOD(x, 3) AS k FROM SYSTEM_RANGE(1, 1000)");
      run(
          "CREATE TABLE t USING jdbc OPTIONS (url '" + url + "', dbtable 'r')",
          "CREATE MATERIALIZED VIEW v AS " + QUERY);
      assertUses("", QUERY);
    }
    assertThat(states()).isEqualTo("UNTRACKED");
    assertThat(session.table("v").count()).isEqualTo(3);
  }

  @Test
  void isAViewToTheCatalogAndToWriters() {
    run("CREATE TABLE t AS " + ROWS, "CREATE MATERIALIZED VIEW v AS " + QUERY);
    assertThat(session.catalog().getTable("v").tableType()).isEqualTo("MATERIALIZED_VIEW");
    assertThat(session.catalog().listColumns("v").count()).isEqualTo(2);
    Dataset<Row> rows = session.sql(QUERY);
    for (Runnable write :
        List.<Runnable>of(
            () -> rows.write().insertInto("v"),
            () -> rows.write().mode("append").saveAsTable("v"),
            () -> rows.write().mode("overwrite").saveAsTable("v"),
            () -> rows.writeTo("v").append(),
            () -> rows.writeTo("v").createOrReplace())) {
      assertThatThrownBy(write::run).hasMessageContaining("MATERIALIZED_VIEW_OPERATION");
    }
    String text = session.sql("SHOW CREATE MATERIALIZED VIEW v").first().getString(0);
    assertThat(text)
        .isEqualTo("CREATE MATERIALIZED VIEW default.v (\n  k,\n  s)\nAS " + QUERY + "\n");
    run("DROP MATERIALIZED VIEW v", text);
    assertUses("v", QUERY);
  }
}
