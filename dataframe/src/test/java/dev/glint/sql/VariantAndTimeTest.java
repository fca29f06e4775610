package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** VARIANT and TIME as Java values, and in files that another program wrote. */
class VariantAndTimeTest {
  private static final List<String> DOCUMENTS =
      List.of(
          "{\"A\":true,\"a\":1,\"b\":{\"c\":\"x\",\"d\":[1,\"two\",null]}}",
          "{\"a\":\"text\",\"b\":{\"c\":7,\"rare\":1},\"other\":{\"e\":2}}",
          "{\"a\":null,\"b\":[1]}",
          "{\"b\":{}}",
          "{}",
          "[{\"a\":1}]",
          "5",
          "null");

  private final GlintSession session = GlintSession.builder().master("local[2]").getOrCreate();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    session.stop();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BOOLEAN",
        "BIGINT",
        "STRUCT(a BIGINT, b STRUCT(c VARCHAR, d BIGINT[]))",
        "STRUCT(b BIGINT[], other STRUCT(e INTEGER))",
        "STRUCT(a BIGINT)[]"
      })
  void anyShreddingGivesTheSameAnswers(String shredding) throws SQLException {
    String rows =
        IntStream.range(0, DOCUMENTS.size())
            .mapToObj(i -> "(" + i + ", '" + DOCUMENTS.get(i) + "')")
            .collect(Collectors.joining(", ", "(VALUES ", ") AS t(n, j)"));
    String file =
        copy(
            "SELECT n, j::JSON::VARIANT AS v FROM " + rows + " WHERE j <> 'null'",
            "(SHREDDING {v: '" + shredding + "'})");
    Dataset<Row> parsed =
        session.sql("SELECT n, parse_json(j) AS v FROM " + rows + " WHERE j <> 'null'");
    for (String items :
        List.of(
            "v",
            "v:a",
            "v:A",
            "v:b",
            "v:b.c",
            "v:b.c; v:b.rare; v:other.e",
            "v:b.d[1]; v:b",
            "v:[0].a",
            "v:b[0]",
            "v:a.x",
            "v:missing",
            "(v:b):c",
            "try_cast(v:b AS STRUCT<d: ARRAY<INT>>).d")) {
      String[] columns = ("n; " + items).split("; ");
      assertThat(
              session
                  .read()
                  .parquet(file)
                  .selectExpr(columns)
                  .orderBy("n")
                  .collectAsList()
                  .toString())
          .as(items)
          .isEqualTo(parsed.selectExpr(columns).orderBy("n").collectAsList().toString());
    }
  }

  @Test
  void typedColumnsKeepTheirTypes() throws SQLException {
    String file =
        copy(
            """
        SELECT {'d': DATE '2020-01-02', 'm': 1.50, 'n': TIMESTAMP_NS '2020-01-02 03:04:05.123456789',
          't': TIME '01:02:03.5', 'u': UUID '00112233-4455-6677-8899-aabbccddeeff', 'x': 'ab'::BLOB}::VARIANT AS v""",
            "");
    Row row =
        session
            .read()
            .parquet(file)
            .selectExpr("schema_of_variant(v)", "to_json(v)", "v:t::TIME", "v:u::STRING")
            .first();
    assertThat(row.getString(0))
        .isEqualTo(
            "OBJECT<d: DATE, m: DECIMAL(2,1), n: TIMESTAMP_NTZ, t: TIME(6), u: UUID, x: BINARY>");
    assertThat(row.getString(1)).contains("\"2020-01-02 03:04:05.123456789\"", "\"YWI=\"");
    assertThat(row.get(2)).isEqualTo(LocalTime.parse("01:02:03.5"));
    assertThat(row.get(3)).isEqualTo("00112233-4455-6677-8899-aabbccddeeff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "arrow"})
  void aSchemaReadsTimesAsIntervalsAndVariantsAsParts(String format) {
    String path = folder.resolve(format).toString();
    session
        .sql("SELECT TIME '01:00:00.5' AS t, parse_json('7') AS v")
        .write()
        .format(format)
        .save(path);
    Row row =
        session
            .read()
            .format(format)
            .schema("t INTERVAL HOUR TO SECOND, v STRUCT<metadata: BINARY, value: BINARY>")
            .load(path)
            .selectExpr("t", "hex(v.metadata)", "hex(v.value)")
            .first();
    assertThat(row.toList()).containsExactly(Duration.parse("PT1H0.5S"), "010000", "0C07");
  }

  @Test
  void arrowStreamsKeepBothTypes() throws IOException {
    Dataset<Row> rows =
        session.sql(
            "SELECT id, time_from_millis(id * 10)::TIME(2) AS t, array(if(id % 3 = 0, NULL, parse_json('{\"a\":' || id || '}'))) AS l FROM range(5000)");
    Dataset<Row> copy =
        session.fromArrowStream(
            out ->
                Channels.newInputStream(rows.toArrowStream())
                    .transferTo(Channels.newOutputStream(out)));
    assertThat(copy.schema().simpleString())
        .isEqualTo("struct<id:bigint,t:time(2),l:array<variant>>");
    assertThat(copy.orderBy("id").collectAsList()).isEqualTo(rows.collectAsList());
  }

  @Test
  void damageIsFoundWhereItIsRead() {
    // An array of the number 7 and a string that is cut short.
    VariantVal damaged =
        new VariantVal(HexFormat.of().parseHex("03020002030C0725"), new byte[] {1, 0, 0});
    Dataset<Row> rows = session.range(1).select(lit(damaged).as("v"));
    assertThat(rows.selectExpr("is_valid_variant(v)", "v:[0]::INT").first().toList())
        .containsExactly(false, 7);
    assertThatThrownBy(() -> rows.selectExpr("v:[1]").first())
        .hasMessageContaining("MALFORMED_VARIANT");
  }

  @Test
  void functionsTakeJavaValues() {
    Column v = functions.parse_json(lit("{\"a\": [1], \"b\": 2}"));
    Row row =
        session
            .range(1)
            .select(
                functions.variant_get(v, "$.a[0]", "int"),
                functions
                    .variant_delete(functions.variant_set(v, "$.c", lit(3), true), "$.a", "$.b")
                    .as("v"),
                functions.time_trunc(lit("HOUR"), lit(LocalTime.of(9, 30))).as("t"))
            .first();
    assertThat(row.toString()).isEqualTo("[1,{\"c\":3},09:00]");
    assertThat(row.json()).endsWith("\"v\":{\"c\":3},\"t\":\"09:00:00\"}");
    assertThat(
            session
                .tvf()
                .variant_explode(v)
                .select(col("key"))
                .as(Encoders.STRING())
                .collectAsList())
        .containsExactly("a", "b");
    assertThat(session.createDataset(List.of(LocalTime.MAX), Encoders.LOCALTIME()).first())
        .isEqualTo(LocalTime.parse("23:59:59.999999"));
  }

  private String copy(String query, String options) throws SQLException {
    String file = folder.resolve("duck.parquet").toString();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute("COPY (" + query + ") TO '" + file + "' " + options);
    }
    return file;
  }
}
