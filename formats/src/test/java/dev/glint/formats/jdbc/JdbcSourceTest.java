package dev.glint.formats.jdbc;

import static dev.glint.formats.testing.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads a DuckDB file. The tests see the rows as the database sends them, before any filter. */
class JdbcSourceTest {
  private static final String ITEMS =
      """
      CREATE TABLE items AS
      SELECT nullif(i, 50)::INT AS id, 'it''s ' || i % 10 AS "odd ""name\"\"", (i / 4)::DECIMAL(6, 2) AS price,
        DATE '2024-01-01' + i::INT AS day, TIMESTAMP '2024-01-01' + to_days(i::INT) AS seen
      FROM range(100) t(i)
      """;

  @TempDir static Path folder;
  private static String url;

  /** Keeps the database open between the connections under test, which is much faster. */
  private static Connection keeper;

  @BeforeAll
  static void createDatabase() throws SQLException {
    url = "jdbc:duckdb:" + folder.resolve("shop.duckdb");
    keeper = DriverManager.getConnection(url);
    try (Statement statement = keeper.createStatement()) {
      statement.execute(ITEMS);
    }
  }

  @AfterAll
  static void closeDatabase() throws SQLException {
    keeper.close();
  }

  @Test
  void valuesOfEveryTypeArrive() {
    String values =
        """
        SELECT true AS a, 2::SMALLINT AS b, 3::BIGINT AS c, 0.5::DOUBLE AS d, -1.25::DECIMAL(30, 2) AS e, 'é' AS f,
          'xy'::BLOB AS g, DATE '1970-01-03' AS h, TIMESTAMP '2024-05-06 07:08:09.123456' AS i,
          TIMESTAMPTZ '1970-01-01 01:00:01+01' AS j
        """;
    Source source =
        open("query", values + " UNION ALL SELECT NULL" + ", NULL".repeat(9) + " ORDER BY a");
    assertThat(source.schema().simpleString())
        .isEqualTo(
            "struct<a:boolean,b:int,c:bigint,d:double,e:decimal(30,2),f:string,g:binary,h:date,i:timestamp,j:timestamp>");
    long local = Timestamp.valueOf("2024-05-06 07:08:09").getTime() * 1000 + 123_456;
    Tables.assertSameRows(
        Tables.read(source),
        List.of(
            row(
                true,
                2,
                3L,
                0.5,
                new BigDecimal("-1.25"),
                "é",
                new byte[] {'x', 'y'},
                2,
                local,
                1_000_000L),
            row(new Object[10])));
  }

  @Test
  void onlyWantedColumnsAreSelected() {
    Source source = open("query", "SELECT id, error('not wanted')::INT AS bomb FROM items");
    assertThat(Tables.read(source, ScanRequest.of(List.of(0), 7, 1), row -> true)).hasSize(100);
    assertThat(Tables.read(source, ScanRequest.of(List.of(), 7, 1), row -> true)).hasSize(100);
    assertThatThrownBy(() -> Tables.read(source))
        .hasMessageContainingAll("FAILED_JDBC", "not wanted");
  }

  @Test
  void rangesOfKeysBecomeConditions() {
    Source source = open("dbtable", "items");
    Domain ids = between(0, DataTypes.IntegerType, 97, null);
    assertThat(ids(source, ids)).containsExactly(97, 98, 99);
    assertThat(ids(source, ids, between(1, DataTypes.StringType, "it's 8", "it's 8")))
        .containsExactly(98);
    assertThat(
            ids(
                source,
                between(
                    2,
                    DataTypes.createDecimalType(10, 2),
                    new BigDecimal("0.25"),
                    new BigDecimal("0.50"))))
        .containsExactly(1, 2);
    assertThat(
            ids(
                source,
                between(3, DataTypes.DateType, null, (int) LocalDate.of(2024, 1, 2).toEpochDay())))
        .containsExactly(0, 1);
    long seen = (Long) Tables.read(source).get(20).get(4);
    assertThat(ids(source, between(4, DataTypes.TimestampType, seen, seen)))
        .contains(20)
        .hasSizeLessThan(7);
  }

  @Test
  void whatTheDatabaseMayOrderDifferentlyIsNotSent() {
    assertThat(ids(open("dbtable", "items"), between(1, DataTypes.StringType, "a", "b")))
        .hasSize(100);
    assertThat(
            ids(
                open("dbtable", "items", "pushDownPredicate", "false"),
                between(0, DataTypes.IntegerType, 1, 1)))
        .hasSize(100);
    Source floating = open("query", "SELECT id, price::DOUBLE AS price FROM items");
    assertThat(ids(floating, between(1, DataTypes.DoubleType, 1.0, 2.0))).hasSize(100);
  }

  @Test
  void partitionsCoverEveryRowOnce() {
    for (List<String> cut :
        List.of(
            List.of("ID", "10", "60"),
            List.of("day", "2024-01-10", "2024-03-01"),
            List.of("seen", "2024-01-10", "2024-03-01 12:00:00"))) {
      Source source =
          open(
              "dbtable",
              "items",
              "partitionColumn",
              cut.get(0),
              "lowerBound",
              cut.get(1),
              "upperBound",
              cut.get(2),
              "numPartitions",
              "4");
      assertThat(source.split(Tables.request(source, 10)).list()).hasSize(4);
      assertThat(ids(source)).hasSize(100).doesNotHaveDuplicates();
    }
    Options options = Tables.options("url", url, "dbtable", "items");
    Source source = JdbcSource.open(options, null, List.of("id = 7 OR id = 2", "id = 1"));
    assertThat(ids(source, between(0, DataTypes.IntegerType, null, 5))).containsExactly(2, 1);
  }

  @Test
  void mistakesAreNamedWithoutTheUrl() {
    assertThatThrownBy(() -> open("dbtable", "absent"))
        .hasMessageContaining("absent in jdbc:duckdb");
    assertThatThrownBy(() -> open()).hasMessageContaining("either `dbtable` or `query`");
    assertThatThrownBy(() -> open("dbtable", "items", "partitionColumn", "id"))
        .hasMessageContaining("all or none");
    assertThatThrownBy(() -> open("query", "SELECT [1] AS list"))
        .hasMessageContainingAll("UNRECOGNIZED_SQL_TYPE", "`list`");
    assertThatThrownBy(() -> open("dbtable", "t", "url", "jdbc:none:db?password=secret"))
        .hasMessageContaining("no JDBC driver for jdbc:none")
        .hasMessageNotContaining("secret");
    assertThat(open("dbtable", "items").describe()).isEqualTo("jdbc items in jdbc:duckdb");
  }

  private static Source open(String... keysAndValues) {
    Options options = Tables.options(keysAndValues);
    return JdbcSource.open(options.with("url", options.text("url", url)), null, List.of());
  }

  private static Domain between(int column, DataType type, Object low, Object high) {
    return new Domain(column, type, List.of(new Domain.Range(low, high)), false);
  }

  private static List<Object> ids(Source source, Domain... domains) {
    return Tables.read(source, domains).stream().map(row -> row.get(0)).toList();
  }
}
