package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.expr;
import static dev.glint.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Long runs of {@code withColumn}, which are planned by what each call computes. */
class ColumnChainsTest {
  private static GlintSession session;

  @BeforeAll
  static void open() {
    session = GlintSession.builder().master("local[2]").create();
  }

  @AfterAll
  static void close() {
    session.close();
  }

  /** Columns c0 to c{length}, where c{i} is the row's number plus i. */
  private static Dataset<Row> ladder(int length) {
    Dataset<Row> rows = session.range(5).toDF("c0");
    for (int i = 1; i <= length; i++) {
      rows = rows.withColumn("c" + i, col("c" + (i - 1)).plus(1));
    }
    return rows;
  }

  @Test
  void everyColumnOfADeepChainHasItsValue() {
    Row row = ladder(2000).where("c0 = 3").first();
    for (int i = 0; i <= 2000; i++) {
      assertThat(row.getLong(i)).isEqualTo(3 + i);
    }
  }

  @Test
  void stepsThatNothingReadsAreNotComputed() {
    Dataset<Row> rows = ladder(100).withColumn("bad", expr("c100 DIV 0")).where("c70 > 72");
    assertThat(rows.select("c90").orderBy("c90").as(Encoders.LONG()).collectAsList())
        .containsExactly(93L, 94L);
    assertThat(rows.count()).isEqualTo(2);
    assertThatThrownBy(rows::collectAsList).hasMessageContaining("DIVIDE_BY_ZERO");
  }

  @Test
  void aRandomStepIsDrawnOnce() {
    Dataset<Row> rows = session.range(50).withColumn("r", expr("CAST(rand() * 1e9 AS BIGINT)"));
    rows = rows.withColumn("x", col("r"));
    for (int i = 0; i < 200; i++) {
      rows = rows.withColumn("x", col("x").plus(col("r")));
    }
    assertThat(rows.collectAsList())
        .hasSize(50)
        .allSatisfy(row -> assertThat(row.getLong(2)).isEqualTo(201 * row.getLong(1)));
  }

  @Test
  void branchesOfOneChainDoNotSeeEachOthersColumns() {
    Dataset<Row> trunk = ladder(40);
    Dataset<Row> left = trunk.withColumn("left", lit(1)).withColumn("both", lit(2));
    Dataset<Row> right = trunk.withColumn("both", lit(3)).withColumn("C7", lit(4));
    assertThat(left.select("left", "both", "c7").first()).isEqualTo(RowFactory.create(1, 2, 7L));
    assertThat(right.select("both", "c7").first()).isEqualTo(RowFactory.create(3, 4));
    assertThat(right.columns()).hasSize(42).contains("C7");
    assertThatThrownBy(() -> right.select("left")).isInstanceOf(AnalysisException.class);
    assertThatThrownBy(() -> trunk.select("both")).isInstanceOf(AnalysisException.class);
  }

  @Test
  void aCacheInTheMiddleOfAChainIsRead() {
    Dataset<Row> cached = ladder(50).withColumn("r", expr("uuid()")).cache();
    Dataset<Row> rows = cached;
    for (int i = 0; i < 50; i++) {
      rows = rows.withColumn("c50", col("c50").plus(1));
    }
    Row row = rows.where("c0 = 1").select("r", "c50").first();
    assertThat(row.getString(0)).isEqualTo(cached.where("c0 = 1").first().getAs("r"));
    assertThat(row.getLong(1)).isEqualTo(101);
    cached.unpersist();
  }

  @Test
  void aChainOfAliasesWorksInsideACorrelatedSubquery() {
    String steps =
        IntStream.rangeClosed(1, 60)
            .mapToObj(i -> "a" + (i - 1) + " + 1 AS a" + i)
            .collect(Collectors.joining(", "));
    for (String first : List.of("i.id", "i.id + o.id - o.id")) {
      String query =
          "SELECT (SELECT sum(a60) FROM (SELECT %s AS a0, %s FROM range(4) i WHERE i.id < o.id)) s"
              .concat(" FROM range(1, 4) o ORDER BY s")
              .formatted(first, steps);
      assertThat(session.sql(query).as(Encoders.LONG()).collectAsList())
          .containsExactly(60L, 121L, 183L);
    }
  }

  @Test
  void filtersAmongTheStepsKeepTheirRowsAndGuardOtherSteps() {
    Dataset<Row> rows =
        session
            .range(0, 9000, 1, 2)
            .toDF()
            .withColumn("c", col("id"))
            .withColumn("first", col("id").cast("string"));
    for (int i = 0; i < 300; i++) {
      rows =
          rows.withColumn("c", col("c").plus(1))
              .withColumn("q" + i, expr("1000 DIV (id - " + 7 * i + ")"))
              .where(col("c").notEqual(8 * i + 1));
    }
    assertThat(
            rows.where("id < 2200")
                .select("id", "c", "first", "q0", "q150", "q299")
                .collectAsList())
        .containsExactlyElementsOf(
            LongStream.range(0, 2200)
                .filter(id -> id % 7 != 0 || id >= 2100)
                .mapToObj(
                    id ->
                        RowFactory.create(
                            id,
                            id + 300,
                            "" + id,
                            1000 / id,
                            1000 / (id - 1050),
                            1000 / (id - 2093)))
                .toList());
    assertThat(rows.where("c < 0").count()).isZero();
  }
}
