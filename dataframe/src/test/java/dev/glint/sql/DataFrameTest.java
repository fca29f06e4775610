package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.desc;
import static dev.glint.sql.functions.lit;
import static dev.glint.sql.functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.LongAccumulator;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.sql.expressions.Window;
import dev.glint.sql.types.StructType;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DataFrameTest extends SessionTestBase {
  @Test
  void mistakesFailAtTheCallThatMakesThem() {
    assertThatThrownBy(() -> staff().select("taem"))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining("`team`");
    assertFails("UNRESOLVED_COLUMN", () -> staff().col("nothing"));
    assertFails("UNSUPPORTED_JOIN_TYPE", () -> staff().join(staff(), "id", "sideways"));
    assertFails("DATATYPE_MISMATCH", () -> staff().groupBy("id").sum("team"));
    assertThatThrownBy(() -> session.sql("SELECT 1,\n  2 +"))
        .isInstanceOfSatisfying(ParseException.class, e -> assertThat(e.line()).contains(2));
  }

  @Test
  void aFailedTaskIsReportedByItsCondition() {
    Dataset<Row> ratios = session.range(100_000).select(lit(1).divide(col("id").minus(99_999)));
    assertThatThrownBy(ratios::collectAsList)
        .isInstanceOfSatisfying(
            QueryException.class, e -> assertThat(e.getSqlState()).isEqualTo("22012"))
        .hasMessageStartingWith("[DIVIDE_BY_ZERO]");
  }

  @Test
  void showPadsWideCharactersAndCutsLongCells() {
    Dataset<Row> rows =
        session.sql(
            "SELECT * FROM VALUES ('李伟', 'a\\nlong text'), (NULL, ''), ('c', '') AS t(n, s)");
    assertThat(rows.showString(2, 7, false))
        .isEqualTo(
            "+----+-------+\n|   n|      s|\n+----+-------+\n|李伟|a\\nl...|\n|NULL|       |\n+----+-------+\nonly showing top 2 rows");
    assertThat(rows.limit(1).select("n").showString(5, 0, true))
        .isEqualTo("-RECORD 0---\n n   | 李伟 \n");
  }

  @Test
  void rowsHoldJavaValuesBothWays() {
    StructType schema =
        StructType.fromDDL(
            "d DATE, t TIMESTAMP, n TIMESTAMP_NTZ, m DECIMAL(30,2), b BINARY, i INTERVAL DAY TO SECOND, a ARRAY<STRUCT<x: INT>>, p MAP<STRING, INT>");
    Row row =
        RowFactory.create(
            Date.valueOf("1500-03-01"),
            Timestamp.valueOf("1000-01-01 10:00:00.5"),
            LocalDateTime.of(2024, 3, 10, 2, 30),
            new BigDecimal("-1.50"),
            new byte[] {1},
            Duration.ofHours(-5),
            Arrays.asList(RowFactory.create(1), null),
            Map.of("k", 2));
    Dataset<Row> frame =
        session.createDataFrame(List.of(row, RowFactory.create(new Object[8])), schema);
    assertThat(frame.collectAsList()).containsExactly(row, RowFactory.create(new Object[8]));
    assertThat(frame.selectExpr("string(d)").first().getString(0)).isEqualTo("1500-03-01");
    assertThat(frame.select("d", "a", "p").first().json())
        .isEqualTo("{\"d\":\"1500-03-01\",\"a\":[{\"x\":1},null],\"p\":{\"k\":2}}");
    assertFails(
        "INVALID_EXTERNAL_TYPE",
        () -> session.createDataFrame(List.of(RowFactory.create(1L)), StructType.fromDDL("a INT")));
    assertFails(
        "INVALID_EXTERNAL_TYPE",
        () ->
            session.createDataFrame(List.of(RowFactory.create(1, 2)), StructType.fromDDL("a INT")));
    assertFails(
        "NOT_NULL_ASSERT_VIOLATION",
        () ->
            session.createDataFrame(
                List.of(RowFactory.create((Object) null)), StructType.fromDDL("a INT NOT NULL")));
  }

  @Test
  void parametersAreValuesAndNeverText() {
    assertThat(text(session.sql("SELECT :a, :b", Map.of("a", "' OR 1=1 --", "b", 2))))
        .isEqualTo("[' OR 1=1 --,2]");
    assertThat(text(session.sql("SELECT ? + 1, ?", new Object[] {1, LocalDate.of(2020, 1, 2)})))
        .isEqualTo("[2,2020-01-02]");
  }

  @Test
  void selfJoinsResolveOrSayWhatIsAmbiguous() {
    Dataset<Row> staff = staff();
    Dataset<Row> sizes = staff.groupBy("team").count();
    assertThat(
            text(
                staff
                    .join(sizes, staff.col("team").equalTo(sizes.col("team")))
                    .drop(sizes.col("team"))
                    .select("id", "team", "count")
                    .sort("id")))
        .isEqualTo("[1,a,2] [2,a,2] [3,b,1]");
    assertFails("AMBIGUOUS_REFERENCE", () -> staff.crossJoin(staff).select("id"));
  }

  @Test
  void groupsPivotsAndWindows() {
    assertThat(
            text(
                staff()
                    .rollup("team")
                    .agg(sum("id"), functions.grouping_id())
                    .sort(desc("sum(id)"), col("team"))))
        .isEqualTo("[null,10,1] [null,4,0] [a,3,0] [b,3,0]");
    assertThat(text(staff().groupBy().pivot("team").sum("id"))).isEqualTo("[4,3,3]");
    assertThat(
            text(
                staff()
                    .select(
                        sum("id").over(Window.orderBy("id").rowsBetween(-1, 0)),
                        sum("id").over(Window.orderBy(desc("id")).rangeBetween(-2, -1)))
                    .sort("id")))
        .isEqualTo("[1,5] [3,7] [5,4] [7,null]");
    assertThat(text(staff().limit(1).unpivot(new Column[] {col("team")}, "name", "value")))
        .isEqualTo("[a,id,1.0] [a,score,1.5]");
  }

  @Test
  void subqueriesSeeOuterColumns() {
    Dataset<Row> later =
        staff()
            .as("i")
            .where(
                col("i.team")
                    .equalTo(col("o.team").outer())
                    .and(col("i.id").gt(col("o.id").outer())));
    assertThat(text(staff().as("o").where(later.exists()).select("id"))).isEqualTo("[1]");
    assertFails("UNRESOLVED_COLUMN", later::count);
  }

  @Test
  void missingValuesAreNullAndNaN() {
    assertThat(text(staff().na().drop())).isEqualTo("[1,a,1.5]");
    assertThat(text(staff().na().drop(2, new String[] {"id", "team", "score"}).select("id")))
        .isEqualTo("[1] [2] [3] [4]");
    assertThat(text(staff().na().fill(7).na().fill("z").na().replace("*", Map.of(1, 10))))
        .isEqualTo("[10,a,1.5] [2,a,7.0] [3,b,7.0] [4,z,4.0]");
  }

  @Test
  void statistics() {
    assertThat(text(staff().drop("score").summary("count", "mean", "50%", "max")))
        .isEqualTo("[count,4,3] [mean,2.5,null] [50%,2,null] [max,4,b]");
    assertThat(staff().stat().approxQuantile("score", new double[] {0, 1}, 0))
        .containsExactly(1.5, 4.0);
    assertThat(staff().stat().corr("id", "id")).isEqualTo(1.0);
    assertThat(text(staff().stat().freqItems(new String[] {"team"}, 0.5)))
        .isEqualTo("[ArraySeq(a)]");
    assertThat(text(staff().stat().sampleBy("team", Map.of("a", 1.0), 1).select("id")))
        .isEqualTo("[1] [2]");
  }

  @Test
  void aRandomSplitDealsEveryRowOnce() {
    List<Dataset<Long>> parts =
        session.range(0, 50_000, 1, 3).randomSplitAsList(new double[] {3, 1}, 7);
    assertThat(parts.get(1).count()).isBetween(12_000L, 13_000L);
    assertThat(parts.get(0).union(parts.get(1)).sort("id").collectAsList())
        .isEqualTo(session.range(50_000).collectAsList());
  }

  @Test
  void rowsAreNumberedAcrossPartitions() {
    Dataset<Row> numbered = session.range(0, 60_000, 3, 4).zipWithIndex();
    assertThat(numbered.where("id = 3 * index").count()).isEqualTo(20_000);
    assertThat(session.range(10_000).tail(2)).containsExactly(9998L, 9999L);
  }

  @Test
  void aCacheIsComputedOnceForEveryQueryBuiltOnIt() {
    LongAccumulator calls = session.context().longAccumulator();
    Dataset<Long> counted =
        session
            .range(1000)
            .map(
                id -> {
                  calls.add(1);
                  return id;
                },
                Encoders.LONG());
    Dataset<Long> madeEarlier = counted.filter("value < 10");
    counted.cache().createOrReplaceTempView("counted");
    assertThat(calls.value()).isZero();
    assertThat(madeEarlier.count()).isEqualTo(10);
    assertThat(
            text(
                session.sql(
                    "SELECT count(*) FROM counted WHERE value IN (SELECT value * 2 FROM counted)")))
        .isEqualTo("[500]");
    assertThat(calls.value()).isEqualTo(1000);
    assertThat(session.catalog().isCached("counted")).isTrue();

    Dataset<Long> kept = counted.unpersist().checkpoint();
    assertThat(kept.count() + kept.count()).isEqualTo(2000);
    assertThat(calls.value()).isEqualTo(2000);
    assertThat(counted.storageLevel()).isEqualTo(StorageLevel.NONE);
  }

  @Test
  void anIteratorDoesNotComputeWhatIsNotAskedFor() {
    Iterator<Long> ids = session.range(1L << 40).toLocalIterator();
    assertThat(List.of(ids.next(), ids.next())).containsExactly(0L, 1L);
  }

  @Test
  void rddsGoBothWays() {
    RDD<Row> rows =
        staff().join(staff().select("id"), "id").sort("id").rdd().filter(row -> !row.isNullAt(1));
    assertThat(rows.count()).isEqualTo(3);
    assertThat(
            text(
                session
                    .createDataFrame(rows, staff().schema())
                    .groupBy("team")
                    .count()
                    .sort("team")))
        .isEqualTo("[a,2] [b,1]");
  }

  @Test
  void generatedQueriesDoNotOverflowTheStack() {
    Dataset<Row> chain = session.range(2).toDF();
    Column nested = col("id");
    for (int i = 0; i < 2000; i++) {
      chain = chain.withColumn("id", col("id").plus(1));
      nested = nested.plus(1);
    }
    assertThat(text(chain.select(nested))).isEqualTo("[4000] [4001]");
    assertThat(
            text(
                session.sql(
                    "SELECT " + "abs(".repeat(1000) + "-id" + ")".repeat(1000) + " FROM range(2)")))
        .isEqualTo("[0] [1]");
  }

  @Test
  void aLongChainOfColumnsMeansWhatItsLinksDo() {
    GlintSession plain = session.newSession();
    plain.conf().set("glint.sql.optionalRules", false);
    for (int seed = 0; seed < 10; seed++) {
      assertThat(text(randomChain(session, seed))).isEqualTo(text(randomChain(plain, seed)));
    }
  }

  private static Dataset<Row> randomChain(GlintSession on, int seed) {
    Random random = new Random(seed);
    Dataset<Row> frame =
        on.range(5).withColumn("draw", functions.rand()).withColumn("copy", col("draw"));
    for (int i = 0; i < 60; i++) {
      String[] names = frame.drop("draw", "copy").columns();
      Column a = col(names[random.nextInt(names.length)]);
      Column b = col(names[names.length - 1]);
      String name = "c" + random.nextInt(40);
      frame =
          switch (random.nextInt(12)) {
            case 0 -> frame.drop(name);
            case 1 ->
                frame.withColumn(
                    name, functions.transform(functions.array(a), x -> x.minus(b)).getItem(0));
            case 2 -> frame.withColumn(name, functions.when(a.notEqual(0), b.mod(a)).otherwise(i));
            case 3 ->
                frame.withColumn(
                    name,
                    seed % 2 == 0
                        ? a
                        : on.range(9).where(col("id").lt(b.outer())).groupBy().count().scalar());
            default -> frame.withColumn(name, a.plus(b).plus(i).mod(101));
          };
    }
    return frame.withColumn("draw", col("draw").equalTo(col("copy"))).drop("copy").sort("id");
  }

  @Test
  void explainShowsThreePlansAndTheLineage() {
    assertThat(
            session
                .sql("EXPLAIN EXTENDED SELECT id % 2, count(*) FROM range(10) GROUP BY 1")
                .first()
                .getString(0))
        .containsSubsequence(
            "Analyzed Logical Plan",
            "Optimized Logical Plan",
            "Physical Plan",
            "HashAggregate",
            "RDD Lineage");
  }
}
