package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each table here is larger than the budget, within 4,096 rows or little more. */
class WideRowsTest {
  private static final String BUDGET = "16m";

  /** The columns that follow {@code id}, and the number of rows. */
  enum Shape {
    STRINGS("concat(id, repeat('x', 20000)) s", 1000),
    ONE_REPEATED_STRING("repeat('x', 20000) s", 1000),
    WIDE_AMONG_NARROW(
        "concat(id, repeat('x', if(id BETWEEN 30000 AND 31000, 20000, 1))) s", 40_000),
    NESTED("array_repeat(named_struct('a', repeat('x', 10000), 'b', id), 2) s", 1000),
    MANY_COLUMNS(
        IntStream.range(0, 500)
            .mapToObj(i -> ", id + " + i + " c" + i)
            .collect(Collectors.joining("", "string(id) s", "")),
        4200);

    private final String query;

    Shape(String columns, int rows) {
      this.query = "SELECT id, " + columns + " FROM range(0, " + rows + ", 1, 1)";
    }
  }

  @TempDir static Path folder;
  private static final Map<Shape, Row> CHECKSUMS = new EnumMap<>(Shape.class);
  private static GlintSession session;

  /** The files are written with plenty of memory, so that their row groups are large. */
  @BeforeAll
  static void start() {
    try (GlintSession roomy = open(2, "1g")) {
      for (Shape shape : Shape.values()) {
        CHECKSUMS.put(shape, checksum(roomy.sql(shape.query)));
        roomy
            .sql(shape.query)
            .write()
            .option("parquet.block.size", blockSize(shape))
            .parquet(path(shape));
      }
    }
    session = open(2, BUDGET);
  }

  /** A reader holds a page of every column. */
  private static long blockSize(Shape shape) {
    return shape == Shape.MANY_COLUMNS ? 1 << 20 : 1 << 30;
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  @ParameterizedTest
  @EnumSource
  void operatorsKeepEveryRow(Shape shape) {
    session.read().parquet(path(shape)).createOrReplaceTempView("t");
    for (String query :
        List.of(
            shape.query,
            "SELECT * FROM t SORT BY hash(id)",
            "SELECT * FROM t ORDER BY s LIMIT 50000",
            "SELECT /*+ REPARTITION(8, s) */ * FROM t",
            "SELECT DISTINCT * FROM t",
            "SELECT b.* FROM t a FULL JOIN t b ON a.id = b.id AND a.s = b.s",
            "SELECT * EXCEPT (m) FROM (SELECT *, max(s) OVER (ORDER BY id ROWS 5 PRECEDING) m FROM t) WHERE m >= s",
            "SELECT * FROM t WHERE length(concat(string(s), '.', string(s))) > 0")) {
      assertThat(checksum(session.sql(query))).as(query).isEqualTo(CHECKSUMS.get(shape));
    }
    Dataset<Row> cached = session.table("t").cache();
    assertThat(checksum(cached)).isEqualTo(CHECKSUMS.get(shape));
    cached.unpersist();
  }

  @ParameterizedTest
  @EnumSource
  void formatsKeepEveryRow(Shape shape) {
    Dataset<Row> rows = session.sql(shape.query);
    for (String format :
        List.of("parquet", "arrow", "json", shape == Shape.NESTED ? "json" : "csv")) {
      String copy = folder.resolve("copy").toString();
      rows.write().mode("overwrite").format(format).save(copy);
      assertThat(checksum(session.read().schema(rows.schema()).format(format).load(copy)))
          .as(format)
          .isEqualTo(CHECKSUMS.get(shape));
    }
  }

  @Test
  void oneWideRowIsRepeatedByJoinsAndGenerators() {
    String wide = "(SELECT repeat('x', 20000 + int(id)) s FROM range(1))";
    for (String rows :
        List.of(
            wide + " CROSS JOIN range(4000)",
            wide + " LATERAL VIEW explode(sequence(1, 4000)) e AS n")) {
      assertThat(
              number(
                  "SELECT sum(length(upper(s))) FROM (SELECT /*+ REPARTITION(2) */ s FROM "
                      + rows
                      + ")"))
          .isEqualTo(4000L * 20_000);
    }
  }

  @Test
  void randomValuesDoNotDependOnThePieces() {
    String rows = "(SELECT rand(7) r, repeat(uuid(), %d) s FROM range(0, 4000, 1, 1))";
    String query = "SELECT sum(hash(r)) + sum(length(s) %% 36) FROM " + rows;
    assertThat(number(query.formatted(500))).isEqualTo(number(query.formatted(1)));
  }

  @Test
  void wideObjectsBecomeRows() {
    Dataset<String> texts = session.range(2000).map(id -> "x".repeat(20_000), Encoders.STRING());
    assertThat(texts.selectExpr("sum(length(value))").first().getLong(0)).isEqualTo(40_000_000);
  }

  @Test
  void nestedLambdasRunInPieces() {
    String nested = "transform(a, x -> size(filter(a, y -> y = x)))";
    String query =
        "SELECT sum(aggregate("
            + nested
            + ", 0, (n, x) -> n + x)) FROM (SELECT sequence(id + 1, id + %d) a FROM range(%d))";
    assertThat(number(query.formatted(100, 500))).isEqualTo(50_000);
    assertThat(number(query.formatted(2500, 1))).isEqualTo(2500);
  }

  /** Copying the array for each element would take a terabyte. */
  @Test
  void aCapturedArrayIsNotCopied() {
    assertThat(
            number(
                "SELECT sum(size(filter(a, x -> exists(a, y -> y = 0)))) FROM (SELECT sequence(0, 500000 + int(id)) a FROM range(1))"))
        .isEqualTo(500_001);
  }

  /** Computing the array for each row would take a terabyte. */
  @Test
  void aConstantTooLargeToFoldIsComputedOnce() {
    assertThat(number("SELECT sum(sequence(0, 1100000)[int(id)]) FROM range(0, 250000, 1, 1)"))
        .isEqualTo(250_000L * 249_999 / 2);
  }

  @Test
  void manyThreadsShareTheBudgetWhenTheyWrite() {
    try (GlintSession crowded = open(32, BUDGET)) {
      String copy = folder.resolve("crowded").toString();
      Dataset<Row> rows =
          crowded.sql("SELECT id, repeat(md5(string(id)), 4) s FROM range(0, 200000, 1, 32)");
      rows.write().option("compression", "none").parquet(copy);
      assertThat(checksum(crowded.read().parquet(copy))).isEqualTo(checksum(rows));
    }
  }

  private static GlintSession open(int threads, String budget) {
    return GlintSession.builder()
        .master("local[" + threads + "]")
        .config("glint.memory.limit", budget)
        .create();
  }

  private static String path(Shape shape) {
    return folder.resolve(shape.name()).toString();
  }

  /** The limit keeps the optimizer from dropping an order that the sum does not need. */
  private static Row checksum(Dataset<Row> rows) {
    return rows.limit(1_000_000).selectExpr("count(*)", "sum(hash(*))").first();
  }

  private static long number(String query) {
    return session.sql(query).first().getLong(0);
  }
}
