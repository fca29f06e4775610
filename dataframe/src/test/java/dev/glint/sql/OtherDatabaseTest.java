package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherDatabaseTest {
  private static final String URL = "jdbc:duckdb:";
  private static final String NUMBERS = "(SELECT i, i % 10 AS digit FROM range(100) t(i)) numbers";

  private final GlintSession session =
      GlintSession.builder().master("local[2]").getOrCreate().newSession();

  @Test
  void partitionsOfATableAreFilteredAndCounted() {
    Dataset<Row> ranges = session.read().jdbc(URL, NUMBERS, "i", 0, 100, 3, new Properties());
    assertThat(ranges.count()).isEqualTo(100);
    assertThat(ranges.where("digit = 7 AND i > 30").selectExpr("sum(i)").first().getLong(0))
        .isEqualTo(469);
    String[] predicates = {"i < 5", "i > 97"};
    assertThat(session.read().jdbc(URL, NUMBERS, predicates, new Properties()).count())
        .isEqualTo(7);
  }

  @Test
  void customSchemaChangesTypes() {
    Dataset<Row> rows =
        session
            .read()
            .format("jdbc")
            .option("url", URL)
            .option("query", "SELECT 1.4::DECIMAL(2, 1) AS price, 5 AS code")
            .option("customSchema", "price DECIMAL(2, 0), code STRING")
            .load();
    assertThat(rows.where("price = 1").first().getString(1)).isEqualTo("5");
  }

  @Test
  void rowsAreWrittenInEachMode(@TempDir Path folder) {
    String url = URL + folder.resolve("other.db");
    Properties none = new Properties();
    Dataset<Row> rows =
        session.sql(
            "SELECT 1 AS `a b`, 'x' s, 1.50 d, DATE '2024-02-29' day, TIMESTAMP '2024-02-29 01:02:03.5' t, true f, 2D n, CAST(NULL AS BIGINT) z");
    rows.write().jdbc(url, "t", none);
    assertThat(session.read().jdbc(url, "t", none).collectAsList()).isEqualTo(rows.collectAsList());
    assertThatThrownBy(() -> rows.write().jdbc(url, "t", none))
        .hasMessageContaining("TABLE_OR_VIEW_ALREADY_EXISTS");
    rows.write().mode("ignore").jdbc(url, "t", none);
    rows.union(rows).union(rows).write().mode("append").option("batchsize", 2).jdbc(url, "t", none);
    Dataset<Row> table = session.read().jdbc(url, "t", none);
    assertThat(table.count()).isEqualTo(4);
    table.limit(3).write().mode("overwrite").option("truncate", true).jdbc(url, "t", none);
    assertThat(table.count()).isEqualTo(3);
    table.select("s").write().mode("overwrite").jdbc(url, "t", none);
    assertThat(session.read().jdbc(url, "t", none).collectAsList()).hasToString("[[x], [x], [x]]");
  }

  @Test
  void aTableOfTheCatalogStandsForARemoteOne(@TempDir Path folder) {
    String url = URL + folder.resolve("other.db");
    String using = " USING jdbc OPTIONS (url '" + url + "', dbtable 't')";
    session.sql("CREATE TABLE remote" + using + " AS SELECT 1 AS n");
    assertThatThrownBy(
            () -> session.sql("CREATE TABLE IF NOT EXISTS again" + using + " AS SELECT 0 AS n"))
        .hasMessageContaining("TABLE_OR_VIEW_ALREADY_EXISTS");
    session.sql("INSERT INTO remote VALUES (2)");
    session.sql("DROP TABLE remote");
    session.sql("CREATE TABLE again" + using);
    session.sql("INSERT OVERWRITE again SELECT n * 10 FROM again");
    assertThat(session.sql("FROM again ORDER BY n").collectAsList()).hasToString("[[10], [20]]");
    session.sql("TRUNCATE TABLE again");
    session.sql("DROP TABLE again");
    assertThat(session.read().jdbc(url, "t", new Properties()).count()).isZero();
  }

  @Test
  void aFailedWriteLeavesTheTableAsItWas(@TempDir Path folder) {
    String url = URL + folder.resolve("other.db");
    Properties none = new Properties();
    session.sql("SELECT 1 AS n").write().jdbc(url, "t", none);
    Dataset<Row> rows = session.sql("SELECT * FROM VALUES (2), (NULL) AS t(n)");
    assertThatThrownBy(
            () ->
                rows.write()
                    .mode("overwrite")
                    .option("truncate", true)
                    .option("batchsize", 1)
                    .jdbc(url, "t", none))
        .hasMessageContaining("NOT NULL");
    assertThat(session.read().jdbc(url, "t", none).collectAsList()).hasToString("[[1]]");
  }
}
