package dev.glint.sketches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.error.SqlError;
import dev.glint.functions.aggregate.SketchFunctions;
import dev.glint.functions.declare.Declaration;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SketchFunctionsTest {
  private static final String ROWS = " FROM VALUES (1, 2), (2, 3), (2, 4) AS t(a, b)";

  private static GlintSession session;

  @BeforeAll
  static void start() {
    session = GlintSession.builder().master("local[2]").create();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  private static String text(String query) {
    return session.sql("SELECT " + query).toDF("x").selectExpr("string(x)").first().getString(0);
  }

  @Test
  void everyExampleGivesItsResult() {
    for (Declaration function : new SketchFunctions().declarations()) {
      for (Declaration.Example example : function.examples()) {
        assertThat(text(example.sql())).as(example.sql()).isEqualTo(example.result());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hll_sketch_agg(a) | 0201070C030002082BF2FB06862FF90D000000000000000000000000000000000000000000000000
          hll_sketch_agg(string(a)) | 0201070C03000208AAA60F068F2CD90E000000000000000000000000000000000000000000000000
          hll_union_agg(NULL) | 0201070C030400080000000000000000000000000000000000000000000000000000000000000000
          theta_sketch_agg(a) | 0104033D011ACC93022D0C35EE5BEFC8AE3EFA70D1DFA7AB80
          theta_sketch_agg(float(a)) | 0104033F011ACC93023A534A659DDF948F7DE8CA605B7C20F8
          theta_sketch_agg(array(a, b)) | 0104033E011ACC93039B678E6C71979FE542448121B7D27054DFB3AB434B92FC40
          theta_intersection_agg(NULL) | 01030300001E0000
          tuple_sketch_agg_double(a, b) | 02030901000ACC93020000000000000015F97DCBBD86A105000000000000004000C397FC1281709D1E0000000000001C4000
          tuple_sketch_agg_integer(a, b) | 02030901000ACC93020000000000000015F97DCBBD86A1050200000000C397FC1281709D1E0700000000
          tuple_union_agg_double(NULL) | 01030901000ECC93
          kll_sketch_agg_bigint(1) | 05010F00C80008000300000000000000C8000100C500000001000000000000000100000000000000010000000000000001000000000000000100000000000000
          kll_merge_agg_bigint(NULL) | 02010F01C8000800
          approx_top_k_accumulate(a).sketch | 04010A0E0300000002000000000000000300000000000000000000000000000001000000000000000200000000000000090100000009020000000000000000000000
          approx_top_k_accumulate(tinyint(a)).sketch | 04010A0E0300000002000000000000000300000000000000000000000000000001000000000000000200000000000000020102020000000000000000
          approx_top_k_accumulate(string(nullif(a, 1)), 10).sketch | 04010A0403000000010000000000000002000000000000000000000000000000020000000000000001000000320000000000000001
          """)
  void givesTheBytesThatSparkDoes(String call, String bytes) {
    assertThat(text("hex(" + call + ")" + ROWS)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          hll_sketch_agg(a, 2) | HLL_INVALID_LG_K
          hll_sketch_agg(a, b) | HLL_K_MUST_BE_CONSTANT
          hll_union(hll_sketch_agg(a), hll_sketch_agg(a, 13)) | HLL_UNION_DIFFERENT_LG_K
          hll_union_agg(X'01') | HLL_INVALID_INPUT_SKETCH_BUFFER
          theta_sketch_agg(a, 2) | SKETCH_INVALID_LG_NOM_ENTRIES
          theta_sketch_estimate(hll_sketch_agg(a)) | THETA_INVALID_INPUT_SKETCH_BUFFER
          tuple_sketch_agg_double(a, b, 12, 'x') | TUPLE_INVALID_SKETCH_MODE
          tuple_sketch_estimate_integer(tuple_sketch_agg_double(a, b)) | TUPLE_INVALID_INPUT_SKETCH_BUFFER
          kll_sketch_agg_double(a) | DATATYPE_MISMATCH
          kll_sketch_get_quantile_bigint(kll_sketch_agg_bigint(a), 1.5) | KLL_SKETCH_INVALID_QUANTILE_RANGE
          approx_top_k_estimate(approx_top_k_accumulate(a, 3), 4) | APPROX_TOP_K_MAX_ITEMS_TRACKED_LESS_THAN_K
          """)
  void refuses(String call, String condition) {
    assertThatThrownBy(() -> text(call + ROWS)).hasMessageContaining("[" + condition);
  }

  @Test
  void readsSparksCountsOfDecimals() {
    String bytes =
        "04010A0E03000000020000000000000003000000000000000000000000000000010000000000000002000000000000000F000000000000001E000000000000000000000000000000";
    assertThat(
            text(
                "approx_top_k_estimate(struct(X'"
                    + bytes
                    + "', 10000, CAST(NULL AS DECIMAL(13,1)), 'item DECIMAL(13,1) NOT NULL'))"))
        .isEqualTo("[{3.0, 2}, {1.5, 1}]");
  }

  @Test
  void countsStringsByTheirCollation() {
    assertThat(
            text(
                "hll_sketch_estimate(hll_sketch_agg(s COLLATE UTF8_LCASE_RTRIM)) FROM VALUES 'a', 'A ', 'b', ' ' AS t(s)"))
        .isEqualTo("2");
  }

  @Test
  void mergesTheSketchesOfManyTasks() {
    Row all =
        session
            .sql(
                """
                SELECT hll_sketch_estimate(hll_union_agg(h)), theta_sketch_estimate(theta_union_agg(t)),
                  bigint(tuple_sketch_estimate_double(tuple_union_agg_double(u))),
                  2 * kll_sketch_get_quantile_bigint(kll_merge_agg_bigint(k), 0.5),
                  2 * approx_top_k_estimate(approx_top_k_combine(f), 1)[0].count
                FROM (SELECT hll_sketch_agg(id) h, theta_sketch_agg(id) t, tuple_sketch_agg_double(id, 1) u,
                        kll_sketch_agg_bigint(id, 2000) k, approx_top_k_accumulate(least(id, 50000), 100) f
                      FROM range(0, 100000, 1, 7) GROUP BY id % 5)
                """)
            .first();
    for (int i = 0; i < all.size(); i++) {
      assertThat(all.getLong(i)).as("column " + i).isBetween(95_000L, 105_000L);
    }
  }

  @Test
  void damagedBytesGiveAnErrorAndTakeLittleMemory() {
    for (int rows : List.of(1, 5, 100, 3000)) {
      String from = " FROM range(" + rows + ")";
      damage("hll_sketch_agg(id)" + from, bytes -> HllCalls.read(bytes).getEstimate());
      damage("theta_sketch_agg(id, 8)" + from, bytes -> ThetaCalls.read(bytes).toByteArray());
      damage(
          "tuple_sketch_agg_double(id, 1, 8)" + from,
          bytes -> TupleSummaries.of("_double", TupleSummaries.Mode.SUM).total(bytes));
      damage(
          "kll_sketch_agg_bigint(id)" + from,
          bytes -> KllCalls.rank(KllCalls.read(Kind.LONG, bytes), 1));
      damage(
          "approx_top_k_accumulate(string(id), 100).sketch" + from,
          bytes -> FrequentItems.of(DataTypes.StringType, 100).merge(bytes));
    }
  }

  private static void damage(String query, Consumer<byte[]> reader) {
    byte[] sound = session.sql("SELECT " + query).first().getAs(0);
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long thread = Thread.currentThread().getId();
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      byte[] bytes =
          Arrays.copyOf(sound, i % 10 == 0 ? random.nextInt(sound.length) : sound.length);
      for (int changes = 1 + i % 2; changes > 0 && bytes.length > 0; changes--) {
        bytes[random.nextInt(Math.min(bytes.length, 56))] =
            (byte) random.nextInt(i % 3 == 0 ? 32 : 256);
      }
      long before = threads.getThreadAllocatedBytes(thread);
      try {
        new SketchCall("ANY", "f").guard(() -> reader.accept(bytes));
      } catch (SqlError e) {
        refused++;
      }
      assertThat(threads.getThreadAllocatedBytes(thread) - before).as(query).isLessThan(32 << 20);
    }
    assertThat(refused).as(query).isGreaterThan(100);
  }
}
