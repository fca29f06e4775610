package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SqliteTest extends DatabaseContract {
  @Override
  String create(Path folder) {
    return "jdbc:sqlite:" + folder.resolve("test.db") + "?foreign_keys=on&synchronous=off";
  }

  @Override
  Map<String, String> trickyTypes() {
    return Map.of("s", "VARCHAR(20) COLLATE NOCASE", "t", "TEXT COLLATE RTRIM");
  }

  @Override
  Map<String, List<String>> trickyValues() {
    return Map.of(
        "k",
        List.of("X'33'"),
        "s",
        List.of("X'61'"),
        "x",
        List.of("'NaN'"),
        "f",
        List.of("'true'", "2"),
        "d",
        List.of("'2024-1-1'", "1704110400000"));
  }

  @Override
  String endlessQuery() {
    return "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r)"
        + " SELECT s.c FROM r, (SELECT rootpage AS c FROM sqlite_master) s WHERE n + s.c < 0";
  }

  @Override
  List<String> scratchTables() {
    return ask("SELECT name FROM sqlite_master WHERE name LIKE 'glint%'");
  }

  @Override
  void writeRowsThatANewTableRefuses(String table) {
    writer("SELECT * FROM VALUES ('2'), ('x') AS t(c)", "overwrite", table)
        .option("createTableColumnTypes", "c INT")
        .option("createTableOptions", "STRICT")
        .option("batchsize", 1)
        .save();
  }

  @BeforeAll
  void giveTheEndlessQueryARow() {
    table("c INT");
  }

  @Override
  boolean storesOffsets() {
    return true;
  }

  @Test
  void aValueOfAnotherTypeKeepsTheWorkLocal() {
    assertThat(shown(read(table("c INT", "2", "X'3130'")).selectExpr("max(c) AS c")))
        .isEqualTo("bigint: 10");
    assertThatThrownBy(() -> shown(read(table("c INT", "2", "'many'")).selectExpr("sum(c) AS c")))
        .hasMessageContaining("'many' does not fit BIGINT");
  }

  @Test
  void theRowsOfALargeTableAreEstimatedFromItsFirst() {
    String table = table("c INTEGER PRIMARY KEY");
    execute(
        "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r LIMIT 150000) INSERT INTO "
            + table
            + " SELECT 1000 * n FROM r");
    read(table).createOrReplaceTempView("sparse");
    assertThat(session.sql("EXPLAIN EXTENDED SELECT * FROM sparse").first().getString(0))
        .contains("~150000 rows");
  }

  @Test
  void everyTypeIsRead() {
    assertReads(
        """
        INTEGER | 5000000000; -1; NULL | bigint: 5000000000, -1, null
        BIGINT | -9223372036854775808 | bigint: -9223372036854775808
        TINYINT | 5000000000 | bigint: 5000000000
        FLOAT | 0.30000000000000004; 1; 9e999 | double: 0.30000000000000004, 1.0, Infinity
        DECIMAL(10, 2) | 1.005; 7 | decimal(10,2): 1.01, 7.00
        NUMERIC | 1.5 | decimal(38,18): 1.500000000000000000
        BOOLEAN | 1; 0; 'true' | boolean: true, false, true
        TEXT COLLATE NOCASE | 'a'; 'A'; X'62'; 7 | string: a, A, b, 7
        JSON | '[]' | string: []
        TIME | '01:02:03' | time(6): 01:02:03
        BLOB | X'01' | binary: 01
        DATE | '2024-01-02'; '2024-01-03 10:00:00'; 1704171600000 | date: 2024-01-02, 2024-01-03, 2024-01-02
        TIMESTAMP | '2024-01-02 03:04:05.123456'; '2024-01-02T03:04:00Z'; 1700000000000 | timestamp: 2024-01-02 03:04:05.123456, 2024-01-01 22:04:00, 2023-11-14 17:13:20
        DATETIME | '2024-03-10 02:30:00.5' | timestamp_ntz: 2024-03-10 02:30:00.5
        """);
  }

  @Test
  void timesThatAreTextAreCompared() {
    Dataset<Row> rows =
        read(table("t TIMESTAMP", "'2024-06-01 12:00:00'", "'2025-06-01 12:00:00'"));
    assertThat(rows.where("t < timestamp'2025-01-01'").count()).isEqualTo(1);
  }

  @Test
  void aComputedColumnHasTheTypeOfItsValues() {
    String table = table("c TEXT", "'a'");
    assertThat(shown(read("(SELECT upper(c) AS c FROM " + table + ")"))).isEqualTo("string: A");
  }

  @Test
  void aValueOfAnotherTypeIsAnErrorAndNotZero() {
    for (String value : List.of("'many'", "1.5")) {
      String table = table("c INTEGER", value);
      assertThatThrownBy(read(table)::collectAsList).hasMessageContainingAll("`c`", "customSchema");
      assertThat(shown(reader(table).option("customSchema", "c STRING").load()))
          .isEqualTo("string: " + value.replace("'", ""));
    }
  }

  @Test
  void whatSqliteLacksSurvivesAWrite() {
    assertSurvives("DOUBLE", "'NaN'", "'Infinity'");
    assertSurvives("DATE", "'-0043-03-15'", "'+12345-01-01'");
    assertSurvives("TIMESTAMP", "'-0043-03-15 12:00:00'");
  }

  @Test
  void sqlitesFunctionsReadWrittenTimes() {
    String table = newName();
    writer("SELECT TIMESTAMP '2024-02-29 01:02:03.5' AS c", "error", table).save();
    assertThat(ask("SELECT datetime(c) FROM " + table)).containsExactly("2024-02-29 01:02:03");
  }
}
