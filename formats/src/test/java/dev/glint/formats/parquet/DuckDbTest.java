package dev.glint.formats.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.IntervalValue;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Glint and DuckDB read each other's files. */
class DuckDbTest {
  /** Every type that both have, with NULLs, repeats, and values at the ends of their ranges. */
  private static final String EVERY_TYPE =
      """
      SELECT i, i % 3 = 0 AS flag, (i % 256 - 128)::TINYINT AS tiny, (i * 7 % 999)::SMALLINT AS small,
        nullif(i % 50, 7)::INT AS medium, (hash(i)::HUGEINT - 9223372036854775808)::BIGINT AS big,
        (i % 256)::UTINYINT AS u8, (65535 - i)::USMALLINT AS u16, (4294967295 - i)::UINT32 AS u32,
        (i / 3)::FLOAT AS single, CASE WHEN i % 11 > 0 THEN i / 7 - 99 END::DOUBLE AS twice,
        (i / 100 - 9)::DECIMAL(6, 2) AS cents, (-i * 1e9)::DECIMAL(18, 3) AS mills,
        ((i - 999)::HUGEINT * 10000000000000000000000)::DECIMAL(38, 5) AS huge,
        'row é ' || i AS text, nullif('kind ' || i % 9, 'kind 3') AS kind, encode('b' || i) AS bytes,
        DATE '1500-01-01' + (i * 99)::INT AS day, TIMESTAMP '1960-01-01' + to_microseconds(i * 999999937) AS wall,
        TIMESTAMPTZ '2020-01-01 00:00:00+00' + to_seconds(i) AS instant,
        CASE WHEN i % 5 > 0 THEN range(i % 4) END AS list,
        CASE WHEN i % 7 > 0 THEN {a: nullif(i % 3, 1), b: [[i::VARCHAR, NULL], [], NULL]} END AS struct,
        MAP {'k' || i: [i], 'none': NULL} AS map
      FROM range(5000) t(i)
      """;

  private static Connection duckDb;

  @TempDir Path folder;

  @BeforeAll
  static void connect() throws SQLException {
    duckDb = DriverManager.getConnection("jdbc:duckdb:");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    duckDb.close();
  }

  @ParameterizedTest
  @CsvSource({
    "V1, snappy, snappy",
    "V2, snappy, none",
    "V1, zstd, zstd",
    "V2, gzip, gzip",
    "V1, lz4_raw, lz4",
    "V2, brotli, snappy",
    "V2, uncompressed, snappy"
  })
  void everyTypeSurvivesATripThroughGlint(String version, String theirs, String ours)
      throws SQLException {
    Source source =
        Tables.open(
            copy(
                EVERY_TYPE,
                ", PARQUET_VERSION "
                    + version
                    + ", COMPRESSION "
                    + theirs
                    + ", ROW_GROUP_SIZE 2048"));
    Path rewritten = folder.resolve("glint.parquet");
    Tables.write(
        rewritten,
        source.schema(),
        Tables.read(source),
        "compression",
        ours,
        "parquet.page.row.count.limit",
        "900");
    assertThat(ask("SELECT count(*) FROM '" + rewritten + "'")).isEqualTo("5000");
    assertThat(ask("SELECT count(*) FROM (FROM '" + rewritten + "' EXCEPT (" + EVERY_TYPE + "))"))
        .isEqualTo("0");
    assertThat(ask("SELECT sum(i) FROM '" + rewritten + "' WHERE text = 'row é 4321' AND huge > 0"))
        .isEqualTo("4321");
  }

  @Test
  void typesThatSparkLacksGetTheNearestOne() throws SQLException {
    String query =
        """
        SELECT 18446744073709551615::UINT64 AS u64, TIME '01:02:03.000004' AS clock,
          TIMESTAMP_NS '1969-12-31 23:59:59.999999999' AS nanos, TIMESTAMP_MS '1970-01-01 00:00:01.5' AS millis,
          UUID 'f0112233-4455-6677-8899-aabbccddeeff' AS id, INTERVAL '14 months 3 days 2 seconds' AS span,
          'b'::ENUM('a', 'b') AS choice
        """;
    Source source = Tables.open(copy(query, ""));
    assertThat(source.schema().simpleString())
        .isEqualTo(
            "struct<u64:decimal(20,0),clock:time(6),nanos:timestamp_ntz,"
                + "millis:timestamp_ntz,id:string,span:interval,choice:string>");
    assertThat(Tables.read(source).get(0))
        .containsExactly(
            new BigDecimal("18446744073709551615"),
            3_723_000_004_000L,
            -1L,
            1_500_000L,
            "f0112233-4455-6677-8899-aabbccddeeff",
            new IntervalValue(14, 3, 2_000_000),
            "b");
  }

  @Test
  void unsignedStatisticsAreNotReadAsSigned() throws SQLException {
    Source source = Tables.open(copy("FROM (VALUES (1::UINT32), (4000000000::UINT32)) t(u)", ""));
    assertThat(
            Tables.read(
                source,
                new Domain(
                    0,
                    source.schema().apply(0).dataType(),
                    List.of(new Domain.Range(3_000_000_000L, null)),
                    false)))
        .contains(List.of(4_000_000_000L));
    assertThat(
            Tables.read(
                source,
                new Domain(
                    0,
                    source.schema().apply(0).dataType(),
                    List.of(new Domain.Range(null, 0L)),
                    false)))
        .isEmpty();
  }

  @Test
  void bloomFiltersHoldEveryValueOfTheirColumns() throws SQLException {
    Path file =
        Tables.write(
            folder.resolve("bloom.parquet"),
            Tables.schema(
                "n", DataTypes.LongType, "s", DataTypes.StringType, "i", DataTypes.IntegerType),
            Tables.rows(40, i -> Tables.row(2L * i, "x".repeat(2 * i), i)),
            "parquet.bloom.filter.enabled#n",
            "true",
            "parquet.bloom.filter.expected.ndv#s",
            "1000");
    String probe =
        "SELECT bloom_filter_excludes FROM parquet_bloom_probe('" + file + "', '%s', %s)";
    int excluded = 0;
    for (int i = 0; i < 80; i++) {
      String number = ask(probe.formatted("n", i));
      String text = ask(probe.formatted("s", "'" + "x".repeat(i) + "'"));
      if (i % 2 == 0) {
        assertThat(List.of(number, text)).containsOnly("false");
      }
      excluded += number.equals("true") && text.equals("true") ? 1 : 0;
    }
    assertThat(excluded).isGreaterThan(35);
    assertThat(ask("SELECT count(bloom_filter_offset) FROM parquet_metadata('" + file + "')"))
        .isEqualTo("2");
  }

  private Path copy(String query, String options) throws SQLException {
    Path path = folder.resolve("duck.parquet");
    try (Statement statement = duckDb.createStatement()) {
      statement.execute("COPY (" + query + ") TO '" + path + "' (FORMAT parquet" + options + ")");
    }
    return path;
  }

  private static String ask(String query) throws SQLException {
    try (Statement statement = duckDb.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      result.next();
      return result.getString(1);
    }
  }
}
