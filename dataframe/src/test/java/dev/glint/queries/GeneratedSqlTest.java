package dev.glint.queries;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.AnalysisException;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Queries of the sizes that programs write. The time limit catches what grows far too fast. */
@Timeout(60)
class GeneratedSqlTest {
  private static GlintSession session;

  @BeforeAll
  static void start() {
    session = GlintSession.builder().master("local[2]").getOrCreate().newSession();
    session.sql("CREATE TEMP VIEW t AS SELECT id, id % 7 AS k FROM range(100)");
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  private static String repeat(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static Row row(String sql) {
    return session.sql(sql).collectAsList().get(0);
  }

  private static long count(String from) {
    return row("SELECT count(*) FROM " + from).getLong(0);
  }

  @Test
  void tensOfThousandsOfValues() {
    assertThat(count("t WHERE id IN (" + repeat(30_000, ",", i -> "" + 3 * i) + ")")).isEqualTo(34);
    assertThat(count("t WHERE (id, k) IN (" + repeat(5000, ",", i -> "(" + i + "L, 0L)") + ")"))
        .isEqualTo(15);
    assertThat(
            count(
                "VALUES "
                    + repeat(20_000, ",", i -> "(" + i + ", 'x')")
                    + " AS v(a, b) WHERE a >= 5"))
        .isEqualTo(19_995);
  }

  @Test
  void thousandsOfConditions() {
    assertThat(count("t WHERE " + repeat(3000, " OR ", i -> "(id = " + i + " AND k = 0)")))
        .isEqualTo(15);
    assertThat(count("t WHERE " + repeat(3000, " AND ", i -> "id <> " + 2 * i))).isEqualTo(50);
    assertThat(
            count(
                "t WHERE CASE "
                    + repeat(3000, " ", i -> "WHEN id = " + i + " THEN " + i % 4)
                    + " END = 0"))
        .isEqualTo(25);
  }

  @Test
  void thousandsOfUnions() {
    assertThat(count("(" + repeat(3000, " UNION ALL ", i -> "SELECT " + i) + ")")).isEqualTo(3000);
    assertThat(count("(" + repeat(1000, " UNION ", i -> "SELECT k + " + i + " FROM t") + ")"))
        .isEqualTo(1006);
  }

  @Test
  void thousandsOfColumns() {
    Row last =
        row(
            "SELECT "
                + repeat(3000, ",", i -> "id + " + i + " AS c" + i)
                + " FROM t ORDER BY c7 DESC");
    assertThat(last.getLong(2999)).isEqualTo(99 + 2999);
    assertThat(
            row("SELECT " + repeat(1000, ",", i -> "max(id + " + i + ")") + " FROM t").getLong(999))
        .isEqualTo(99 + 999);
  }

  @Test
  void dozensOfJoins() {
    assertThat(
            count(
                "t t0 "
                    + repeat(
                        50,
                        " ",
                        i -> "JOIN t t" + (i + 1) + " ON t" + i + ".id + 1 = t" + (i + 1) + ".id")))
        .isEqualTo(50);
    assertThat(
            count(
                "t "
                    + repeat(
                        30, " ", i -> "FULL JOIN (SELECT id + " + i + " AS id FROM t) USING (id)")))
        .isEqualTo(129);
  }

  @Test
  void nestingThatWouldDoubleAtEachLevel() {
    assertThat(
            count(
                repeat(40, "", i -> "(SELECT id - id + id AS id FROM ")
                    + "t"
                    + ")".repeat(40)
                    + " WHERE id < 9"))
        .isEqualTo(9);
    assertThat(
            count(
                "t WHERE "
                    + "nullif(".repeat(40)
                    + "id"
                    + repeat(40, "", i -> ", " + i + ")")
                    + " IS NULL"))
        .isEqualTo(40);
    String tables =
        repeat(
            25,
            "",
            i ->
                ", c" + (i + 1) + " AS (SELECT id FROM c" + i + " a JOIN c" + i + " b USING (id))");
    assertThat(count("(WITH c0 AS (SELECT id FROM t)" + tables + " SELECT * FROM c25)"))
        .isEqualTo(100);
  }

  @Test
  void deepNestingRunsUpToTheLimitsAndIsRefusedBeyond() {
    assertThat(row("SELECT " + repeat(1500, " + ", i -> "id") + " FROM t WHERE id = 2").getLong(0))
        .isEqualTo(3000);
    assertThat(
            count(
                "(SELECT id + 1 AS id FROM ".repeat(500)
                    + "t"
                    + ")".repeat(500)
                    + " WHERE id < 510"))
        .isEqualTo(10);
    for (String tooDeep :
        List.of("(".repeat(50_000) + "1" + ")".repeat(50_000), "1" + " + 1".repeat(50_000))) {
      assertThatThrownBy(() -> session.sql("SELECT " + tooDeep))
          .isInstanceOf(AnalysisException.class)
          .hasMessageStartingWith("[LIMIT_EXCEEDED]");
    }
  }

  @Test
  void statementsAroundDeepQueries() {
    String sum = repeat(3000, " + ", i -> "1");
    session.sql("CREATE TABLE deep AS SELECT " + sum + " AS n");
    session.sql("INSERT INTO deep SELECT " + sum.replace("1", "n") + " FROM deep");
    session.sql("INSERT INTO deep VALUES (" + sum + ")");
    session.sql(
        "CREATE VIEW deep_view AS SELECT "
            + sum.replace("1", "n")
            + " AS n FROM deep WHERE n = 3000");
    session.sql(
        "CACHE TABLE deep_cache AS SELECT "
            + sum.replace("1", "n")
            + " AS n FROM deep WHERE n = 3000");
    assertThat(count("deep_view JOIN deep_cache USING (n) JOIN deep USING (n)")).isEqualTo(4);
    assertThat(row("EXPLAIN EXTENDED SELECT " + sum.replace("1", "n") + " FROM deep").getString(0))
        .contains("Physical Plan");
    session.sql("CREATE TABLE deep_default (k INT, n INT DEFAULT " + sum + ") PARTITIONED BY (k)");
    session.sql("INSERT INTO deep_default (k) VALUES (1)");
    assertThat(row("SELECT n FROM deep_default").getInt(0)).isEqualTo(3000);
  }

  @Test
  void aLongChainOfColumnsComputesEachOnce() {
    Dataset<Row> rows = session.table("t").withColumn("random", expr("uuid()"));
    for (int i = 0; i < 1000; i++) {
      rows =
          rows.withColumn("c" + i, i % 100 == 99 ? col("c" + (i - 1)).plus(1) : col("id").plus(i));
    }
    Row row = rows.select("random", "random", "c999").where("c999 = 1000").collectAsList().get(0);
    assertThat(row.getLong(2)).isEqualTo(1000);
    assertThat(row.getString(0)).isEqualTo(row.getString(1));
  }
}
