package dev.glint.views;

import static dev.glint.sql.functions.avg;
import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF1;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which queries a view answers, and which it must not. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class ViewRewritingTest extends ViewTestBase {
  ViewRewritingTest(boolean inFolder) {
    super(inFolder);
  }

  @BeforeEach
  void fill() {
    run(
        """
    CREATE TABLE sales AS SELECT CAST(nullif(id % 7, 6) AS INT) AS shop, 'i' || id % 3 AS item,
      CAST(nullif(id % 11, 0) AS INT) AS n, CAST(id / 7 AS DECIMAL(9, 2)) AS price, CAST(id AS DOUBLE) AS weight,
      TIMESTAMP '2024-01-01 23:00:00' + make_interval(0, 0, 0, CAST(id % 2 AS INT)) AS at
    FROM range(3000)""",
        "CREATE TABLE shops AS SELECT CAST(id AS INT) AS id, 'c' || id % 2 AS city FROM range(5)");
  }

  @Test
  void rollsUpFinerGroups() {
    run(
        "CREATE MATERIALIZED VIEW v AS SELECT shop, item, count(*) AS c, sum(n) AS s, avg(price) AS a, avg(weight) AS w, min(n) AS lo, max(at) AS hi FROM sales GROUP BY ALL ORDER BY s");
    assertUses("v", "SELECT item, shop, avg(price), sum(n) + 1 FROM sales GROUP BY ALL");
    assertUses(
        "v",
        "SELECT item, count(*), avg(n), try_sum(n), sum(price), avg(price), sum(weight), min(n), max(at) FROM sales GROUP BY item");
    assertUses(
        "v",
        "SELECT upper(item), sum(n) FROM sales WHERE shop > 2 GROUP BY 1 HAVING count(*) > 1 ORDER BY 1 DESC");
    assertUses("v", "SELECT count(*), sum(n), avg(price), min(n) FROM sales WHERE shop = 99");
    assertUses(
        "v",
        "SELECT count(DISTINCT shop), max(item), sum(n) FILTER (WHERE shop IS NULL) FROM sales");
    assertUses("v", "SELECT DISTINCT shop FROM sales");
    assertUses(
        "v",
        "SELECT shop, item, grouping_id(), avg(price), count(*) FROM sales GROUP BY CUBE (shop, item)");
    assertUses(
        "v", "SELECT city, avg(n), count(*) FROM sales JOIN shops ON shop = id GROUP BY city");
    assertUses("v", "SELECT id, (SELECT count(*) FROM sales) FROM shops");
    assertUses(
        "v",
        "WITH t AS (SELECT shop, sum(n) AS s FROM sales GROUP BY shop) SELECT * FROM t, t u WHERE t.s < u.s");
    assertUses(
        "v",
        "SELECT sum(n) FROM sales WHERE shop < year(current_date()) AND shop IN (SELECT id FROM shops)");
    assertUses("", "SELECT shop, sum(n) FROM sales WHERE n > 3 GROUP BY shop");
    assertUses("", "SELECT shop, max(n) FROM sales GROUP BY shop");
    assertUses("", "SELECT sum(shop), count(DISTINCT n) FROM sales");
    assertUses("", "SELECT sum(id) FROM sales JOIN shops ON shop = id");
    assertUses("", "SELECT shop, item FROM sales");
    assertThat(
            viewsIn(
                session
                    .table("sales")
                    .where(col("item").equalTo("i1"))
                    .groupBy("shop")
                    .agg(avg("price"))))
        .isEqualTo("v");
    assertThat(
            session
                .sql("EXPLAIN CREATE TABLE copy AS SELECT avg(price) AS a FROM sales")
                .first()
                .getString(0))
        .contains("materialized view default.v");
  }

  @Test
  void matchesJoinsHoweverTheyAreWritten() {
    run(
        "CREATE MATERIALIZED VIEW v AS SELECT city, shop, sum(n) AS s FROM sales JOIN shops ON shop = id WHERE item <> 'i0' AND id >= 1 GROUP BY ALL");
    assertUses(
        "v",
        "SELECT id, sum(n) FROM shops, sales WHERE 'i0' <> item AND id = shop AND shop > 2 GROUP BY id");
    assertUses(
        "v",
        "SELECT sum(k) FROM (SELECT n AS k, shop AS id FROM sales WHERE item <> 'i0') JOIN shops USING (id) WHERE id IN (1, 3)");
    assertUses(
        "", "SELECT sum(n) FROM sales JOIN shops ON shop = id WHERE item <> 'i0' AND id >= 0");
    assertUses(
        "", "SELECT sum(n) FROM sales JOIN shops ON shop = id WHERE item = 'i1' AND id >= 1");
    assertUses("", "SELECT sum(n) FROM sales, shops WHERE item <> 'i0' AND id >= 1");
    assertUses("", "SELECT sum(n) FROM sales WHERE item <> 'i0' AND shop >= 1");
  }

  @Test
  void readsTheRowsThatAViewHolds() {
    run(
        "CREATE MATERIALIZED VIEW v AS SELECT shop, n, price * 2 AS twice FROM sales WHERE n > 8",
        "CREATE MATERIALIZED VIEW best AS SELECT weight, item FROM sales ORDER BY weight DESC LIMIT 20",
        "CREATE MATERIALIZED VIEW outer_join AS SELECT city, item, count(*) AS c FROM sales LEFT JOIN shops ON shop = id GROUP BY ALL",
        "CREATE MATERIALIZED VIEW kinds AS SELECT shop, item, count(DISTINCT n) AS c, median(n) AS m FROM sales GROUP BY ALL");
    assertUses("v", "SELECT price * 2 + 1 FROM sales WHERE n = 10 AND shop = 1");
    assertUses("v", "SELECT shop, stddev(n) > 0 FROM sales WHERE n >= 9 GROUP BY shop");
    assertUses("", "SELECT price FROM sales WHERE n > 8");
    assertUses("", "SELECT n FROM sales WHERE n >= 8");
    assertUses("best", "SELECT weight, item FROM sales ORDER BY weight DESC LIMIT 20");
    assertUses(
        "outer_join",
        "SELECT city, count(*) FROM sales LEFT JOIN shops ON shop = id GROUP BY city");
    assertUses(
        "kinds",
        "SELECT shop, count(DISTINCT n), median(n) FROM sales WHERE item = 'i1' GROUP BY shop");
    assertUses("", "SELECT shop, count(DISTINCT n) FROM sales GROUP BY shop");
  }

  @Test
  void keepsTheOrderAndTheTypesOfItsRows() {
    String query =
        """
    SELECT weight, array(1, 2) AS a, named_struct('x', 1, 'y', price) AS s, map(item, n) AS m, NULL AS nothing,
      at - TIMESTAMP '1500-01-01' AS age, DATE '1500-01-01' + n AS day, CAST(item AS CHAR(4)) AS padded, -0.0D * n AS z
    FROM sales ORDER BY weight DESC""";
    run(
        "SET glint.sql.taskBytes = 1",
        "SET glint.sql.batchSize = 100",
        "SET spark.sql.files.maxRecordsPerFile = 250",
        "CREATE MATERIALIZED VIEW v AS " + query,
        "CREATE MATERIALIZED VIEW g AS SELECT sum(at - TIMESTAMP '2024-01-01') AS t, min(array(n)) AS a FROM sales GROUP BY struct(shop), item, NULL");
    assertUses("v", query);
    assertUses(
        "g",
        "SELECT struct(shop), avg(at - TIMESTAMP '2024-01-01'), min(array(n)) FROM sales GROUP BY 1");
  }

  @Test
  void takesTheCheapestPlan() {
    run(
        "CREATE MATERIALIZED VIEW fine AS SELECT shop, item, n, count(*) AS c FROM sales GROUP BY ALL",
        "CREATE MATERIALIZED VIEW coarse AS SELECT shop, count(*) AS c FROM sales GROUP BY ALL",
        "CREATE MATERIALIZED VIEW large AS SELECT price, weight, sum(n) AS s FROM sales GROUP BY ALL");
    assertUses("coarse", "SELECT count(*) FROM sales WHERE shop < 3");
    assertUses("fine", "SELECT count(*) FROM sales WHERE n < 3");
    assertUses(
        "coarse fine",
        "SELECT count(*) FROM sales WHERE n < 3 UNION ALL SELECT count(*) FROM sales WHERE shop < 3");
    assertUses(
        "fine",
        "WITH t AS (SELECT n, count(*) AS c FROM sales GROUP BY n) SELECT * FROM t, t u WHERE t.c < u.c");
    assertUses("", "SELECT sum(n) FROM sales");
  }

  @Test
  void makesNoGroupOfNoRows() {
    run(
        "CREATE MATERIALIZED VIEW v AS SELECT count(*) AS c, sum(n) AS s FROM sales WHERE n * n = 2");
    assertUses("v", "SELECT count(*), sum(n), avg(n) FROM sales WHERE n * n = 2");
    assertUses("", "SELECT 'all', count(*) FROM sales WHERE n * n = 2 GROUP BY 1");
    assertUses("", "SELECT max(5), count(DISTINCT 1) FROM sales WHERE n * n = 2");
    assertUses("", "SELECT count(*), max(city) FROM sales, shops WHERE n * n = 2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overflowsAsTheTableDoes(boolean ansi) {
    run(
        "SET spark.sql.ansi.enabled = " + ansi,
        "CREATE TABLE huge AS SELECT id % 4 AS k, IF(id % 2 = 0, 1, -1) * 9000000000000000000 AS n, IF(id % 2 = 0, 9e37BD, -9e37BD) AS d FROM range(2000)",
        "CREATE MATERIALIZED VIEW v AS SELECT k, try_sum(n) AS s, try_sum(d) AS t FROM huge GROUP BY k");
    assertUses("v", "SELECT sum(n), avg(n), sum(d) FROM huge");
    assertUses("v", "SELECT k % 2, try_sum(n), avg(n), try_avg(d) FROM huge GROUP BY 1");
    assertUses("v", "SELECT sum(n) FROM huge WHERE k = 0");
    assertUses("v", "SELECT k, sum(d) FROM huge GROUP BY k");
  }

  @Test
  void onlyComparesKeysThatHideTheSignOfZero() {
    run(
        "CREATE TABLE zeros AS SELECT IF(id % 2 = 0, 0D, -0.0D) AS z, id % 3 AS k FROM range(2000)",
        "CREATE MATERIALIZED VIEW v AS SELECT z, k, count(*) AS c FROM zeros GROUP BY ALL");
    assertUses("v", "SELECT z, count(*) FROM zeros WHERE z >= 0 GROUP BY z");
    assertUses("", "SELECT CAST(z AS STRING), count(*) FROM zeros GROUP BY 1");
    assertUses("", "SELECT min(z) FROM zeros");
  }

  @Test
  void leavesRandomValuesAndUserCodeAlone() {
    session
        .udf()
        .register(
            "twice", (UDF1<Integer, Integer>) n -> n == null ? null : 2 * n, DataTypes.IntegerType);
    run(
        "CREATE MATERIALIZED VIEW v AS SELECT shop, count(*) AS c FROM sales GROUP BY shop",
        "CREATE MATERIALIZED VIEW few AS SELECT * FROM sales WHERE n = 1",
        "CREATE MATERIALIZED VIEW drawn AS SELECT count(*) AS c FROM sales WHERE rand(1) < 0.5");
    assertUses("", "SELECT count(*) FROM sales WHERE rand(1) < 0.5");
    assertUses("", "SELECT weight, rand(1) FROM sales WHERE n = 1");
    assertUses("", "SELECT count(*) FROM sales TABLESAMPLE (50 PERCENT) REPEATABLE (1)");
    assertUses("", "SELECT twice(shop), count(*) FROM sales GROUP BY 1");
    assertUses("v", "SELECT twice(shop), count(*) FROM sales GROUP BY shop");
  }

  @Test
  void servesOnlySettingsThatMeanTheSame() {
    String query = "SELECT CAST(at AS DATE) AS day, sum(n * 2) AS s FROM sales GROUP BY 1";
    run(
        "CREATE MATERIALIZED VIEW v AS " + query,
        "SET spark.sql.shuffle.partitions = 3",
        "SET TIME ZONE '+00:00'");
    assertUses("v", query);
    run("SET TIME ZONE 'Asia/Tokyo'");
    assertUses("", query);
    run("REFRESH MATERIALIZED VIEW v");
    assertUses("", query);
    run("SET TIME ZONE 'UTC'", "SET spark.sql.ansi.enabled = false");
    assertUses("", query);
    run("RESET spark.sql.ansi.enabled");
    assertUses("v", query);
  }
}
