package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.udaf;
import static dev.glint.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.LongAccumulator;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapGroupsFunction;
import dev.glint.sql.expressions.Aggregator;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF0;
import dev.glint.sql.udf.UDF1;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On which rows users' functions are called, and with what state. The counts are Spark's. */
class UserCodeTest extends SessionTestBase {
  private static LongAccumulator calls;

  private static final class Sum extends Aggregator<Long, Long, Long> {
    private static final long serialVersionUID = 1;
    private final LongAccumulator reduced = calls;

    @Override
    public Long zero() {
      return 0L;
    }

    @Override
    public Long reduce(Long sum, Long value) {
      reduced.add(1);
      return sum + value;
    }

    @Override
    public Long merge(Long left, Long right) {
      return left + right;
    }

    @Override
    public Long finish(Long sum) {
      return sum;
    }

    @Override
    public Encoder<Long> bufferEncoder() {
      return Encoders.LONG();
    }

    @Override
    public Encoder<Long> outputEncoder() {
      return Encoders.LONG();
    }
  }

  @BeforeAll
  static void register(@TempDir Path folder) {
    LongAccumulator counter = session.context().longAccumulator();
    calls = counter;
    session.udf().register("f", (Long value) -> counted(counter, value), DataTypes.LongType);
    session.udf().register("g", (String value) -> counted(counter, value), DataTypes.StringType);
    session.udf().register("z", (UDF0<Long>) () -> counted(counter, 1L), DataTypes.LongType);
    session.udf().register("unboxed", (Long value) -> value + 1, DataTypes.LongType);
    session.udf().register("total", udaf(new Sum(), Encoders.LONG()));
    store(
        "t",
        "SELECT id, concat('v', id % 3) s, id % 10 k, if(id % 2 = 0, NULL, id) n FROM range(100)",
        folder);
    store("u", "SELECT id FROM range(5)", folder);
  }

  private static void store(String name, String query, Path folder) {
    String path = folder.resolve(name).toString();
    session.sql(query).coalesce(1).write().parquet(path);
    session.read().parquet(path).createOrReplaceTempView(name);
  }

  private static <T> T counted(LongAccumulator counter, T value) {
    counter.add(1);
    return value;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          100 | 100 | SELECT f(1L) FROM t
          100 | 100 | SELECT z(), z() + 1 FROM t
          100 | 100 | SELECT g(s), upper(g(s)) FROM t
          10  | 10  | SELECT upper(g(s)) FROM t WHERE id < 10
          10  | 3   | SELECT id FROM t WHERE id < 10 AND g(s) = 'v1'
          100 | 3   | SELECT id FROM t WHERE g(s) = 'v1' AND id < 10
          100 | 10  | SELECT * FROM (SELECT f(id) x FROM t) WHERE x < 10
          0   | 1   | SELECT count(*) FROM (SELECT f(id) x FROM t)
          3   | 3   | SELECT f(id) FROM t LIMIT 3
          8   | 3   | SELECT id FROM t WHERE g(s) = 'v1' LIMIT 3
          100 | 3   | SELECT f(id) FROM t ORDER BY id LIMIT 3
          50  | 100 | SELECT n + f(id) FROM t
          50  | 100 | SELECT concat(CAST(n AS STRING), g(s)) FROM t
          100 | 100 | SELECT f(id) + n FROM t
          10  | 100 | SELECT if(id < 10, f(1L), 0) FROM t
          100 | 5   | SELECT id FROM t WHERE f(id) BETWEEN 1 AND 5
          100 | 3   | SELECT id FROM t WHERE f(id) > 1 AND f(id) < 5
          100 | 2   | SELECT id FROM t WHERE f(id) < 1 OR f(id) > 98
          100 | 100 | SELECT id FROM t WHERE f(1L) = 1
          100 | 100 | SELECT CASE f(id) WHEN 1 THEN 1 WHEN 2 THEN 2 END FROM t
          100 | 100 | SELECT nullif(f(id), 0) FROM t
          100 | 5   | SELECT t.id FROM t JOIN u ON t.id = u.id WHERE f(t.k) >= 0
          100 | 5   | SELECT t.id FROM t JOIN u ON f(t.id) = u.id
          50  | 1   | SELECT sum(f(u.id)) FROM t JOIN u ON t.k = u.id
          100 | 3   | SELECT g(s), count(*) FROM t GROUP BY g(s)
          3   | 3   | SELECT g(s), count(*) FROM t GROUP BY s
          100 | 1   | SELECT sum(f(id)), max(f(id)) FROM t
          10  | 1   | SELECT sum(f(id)) FILTER (WHERE id < 10) FROM t
          200 | 100 | SELECT transform(array(1L, 2L), e -> f(e)) FROM t
          3   | 3   | SELECT z() FROM VALUES (1), (2), (3)
          200 | 5   | WITH c AS (TABLE t) SELECT id FROM c WHERE f(id) < 3 UNION ALL SELECT id FROM c WHERE f(id) > 97
          100 | 1   | SELECT total(id), total(id) FROM t
          200 | 11  | SELECT k, total(id) FROM t GROUP BY ROLLUP (k)
          100 | 100 | SELECT total(id) OVER (ORDER BY id) FROM t
          199 | 100 | SELECT total(id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM t
          """)
  void callsAndRows(long expectedCalls, int rows, String query) {
    calls.reset();
    assertThat(session.sql(query).collectAsList()).hasSize(rows);
    assertThat(calls.value()).isEqualTo(expectedCalls);
  }

  @Test
  void anAggregatorOverAFrameGivesWhatTheBuiltInSumDoes() {
    for (String frame :
        new String[] {
          "",
          "ROWS BETWEEN 3 PRECEDING AND 1 FOLLOWING",
          "ROWS BETWEEN 2 FOLLOWING AND UNBOUNDED FOLLOWING"
        }) {
      String over = " OVER (PARTITION BY s ORDER BY k, id " + frame + ")";
      assertThat(text(session.sql("SELECT total(id)" + over + " FROM t ORDER BY id")))
          .isEqualTo(text(session.sql("SELECT nvl(sum(id)" + over + ", 0) FROM t ORDER BY id")));
    }
  }

  @Test
  void aFunctionGetsNoNullThatTheQueryRejects() {
    assertThat(session.sql("SELECT id FROM t WHERE unboxed(n) > 0 AND n < 10").count())
        .isEqualTo(5);
    assertThat(session.sql("SELECT 1 FROM t JOIN u ON n = u.id WHERE unboxed(n) > 0").count())
        .isEqualTo(2);
    assertThat(text(session.sql("SELECT sum(n * 2 + unboxed(n)) FROM t"))).isEqualTo("[7550]");
    Dataset<Row> checked =
        session.table("t").selectExpr("f(n) IS NOT NULL AS ok", "unboxed(n) AS next").where("ok");
    assertThat(checked.collectAsList()).hasSize(50);
  }

  @Test
  void aFunctionWithoutArgumentsRunsForEachRow() {
    session
        .udf()
        .register(
            "new_id", (UDF0<String>) () -> UUID.randomUUID().toString(), DataTypes.StringType);
    assertThat(session.sql("SELECT new_id() FROM range(1000)").distinct().count()).isEqualTo(1000);
  }

  @Test
  void lambdasStopWithTheLimit() {
    LongAccumulator counter = calls;
    Dataset<Long> odd =
        session
            .range(0, 100_000, 1, 1)
            .map((MapFunction<Long, Long>) id -> counted(counter, id), Encoders.LONG())
            .filter((FilterFunction<Long>) id -> id % 2 == 1);
    counter.reset();
    assertThat(odd.takeAsList(3)).containsExactly(1L, 3L, 5L);
    assertThat(counter.value()).isEqualTo(6);
    assertThat(odd.takeAsList(30_000)).hasSize(30_000).endsWith(59_999L);
  }

  @Test
  void eachTaskOfEachActionHasItsOwnState() {
    Set<Long> seen = new HashSet<>();
    Dataset<Long> ids = session.range(0, 8, 1, 2);
    Dataset<Long> byFilter = ids.filter((FilterFunction<Long>) id -> seen.add(id % 2));
    Dataset<Long> byUdf =
        ids.where(
            udf((UDF1<Long, Boolean>) id -> seen.add(id % 2), DataTypes.BooleanType)
                .apply(col("id")));
    Dataset<Boolean> byMap =
        ids.map((MapFunction<Long, Boolean>) id -> seen.add(id % 2), Encoders.BOOLEAN());
    Dataset<Boolean> byGroup =
        ids.groupByKey((MapFunction<Long, Long>) id -> id, Encoders.LONG())
            .mapGroups(
                (MapGroupsFunction<Long, Long, Boolean>) (id, rows) -> seen.add(id),
                Encoders.BOOLEAN());
    for (int action = 0; action < 2; action++) {
      assertThat(byFilter.count()).isEqualTo(4);
      assertThat(byUdf.count()).isEqualTo(4);
      assertThat(byMap.where("value").count()).isEqualTo(4);
      assertThat(byGroup.where("value").count()).isEqualTo(8);
    }
    assertThat(seen).isEmpty();
  }

  @Test
  void aBuiltInFunctionComesBeforeTheSessionsUnlessTheSettingSaysOtherwise() {
    GlintSession own = session.newSession();
    own.udf().register("upper", (String text) -> "java", DataTypes.StringType);
    own.sql("CREATE TEMPORARY FUNCTION lower(x STRING) RETURNS STRING RETURN 'sql'");
    String calls = "SELECT upper('a'), lower('B'), session.upper('a'), builtin.upper('a')";

    assertThat(own.sql(calls).first()).hasToString("[A,b,java,A]");
    own.conf().set("spark.sql.functionResolution.sessionOrder", "first");
    assertThat(own.sql(calls).first()).hasToString("[java,sql,java,A]");
  }
}
