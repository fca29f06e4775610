package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class PostgresTest extends ServerContract {
  private DatabaseServer server;

  @Override
  String create(Path folder) throws Exception {
    server = DatabaseServer.postgres();
    return "jdbc:postgresql://127.0.0.1:" + server.port() + "/postgres?user=glint";
  }

  @Override
  void disconnected() throws Exception {
    if (server != null) {
      server.close();
    }
  }

  @Override
  Map<String, String> trickyTypes() {
    return Map.of("s", "VARCHAR(20) COLLATE \"en-x-icu\"");
  }

  @Override
  Map<String, List<String>> trickyValues() {
    List<String> ends = List.of("'infinity'", "'-infinity'");
    return Map.of("x", List.of("'NaN'", "'Infinity'"), "d", ends, "w", ends, "z", ends);
  }

  @Override
  void analyze(String table) {
    execute("ANALYZE " + table);
  }

  @Override
  String endlessQuery() {
    return "SELECT CAST(pg_sleep(1000) AS TEXT) AS c";
  }

  @Override
  String wideRows(int count) {
    return "SELECT repeat('x', 1000000) || i AS c FROM generate_series(1, " + count + ") i";
  }

  @Override
  List<String> runningStatements() {
    return ask("SELECT query FROM pg_stat_activity WHERE state = 'active'");
  }

  @Test
  void everyTypeIsRead() {
    execute("CREATE TYPE charge_state AS ENUM ('on', 'off'); CREATE TYPE pair AS (a INT, b TEXT)");
    assertReads(
        """
        smallint | -1; NULL | smallint: -1, null
        real | 1.1; 'NaN' | float: 1.1, NaN
        oid | 4000000000 | decimal(20,0): 4000000000
        numeric | 1.5 | decimal(38,18): 1.500000000000000000
        numeric(40, 5) | 1.23456 | decimal(38,3): 1.235
        numeric(3, -2) | 12300 | decimal(5,0): 12300
        numeric(2, 5) | 0.00012 | decimal(5,5): 0.00012
        money | 1234.5; -2 | string: $1,234.50, -$2.00
        charge_state | 'on'; 'off' | string: on, off
        pair | '(1,)' | string: (1,)
        char(3) | 'a'; 'abc' | string: a  , abc
        bpchar | 'a '; 'a' | string: a , a
        "char" | 'a' | string: a
        bit(1) | B'1' | boolean: true
        bit(3) | B'101' | binary: 313031
        varbit | B'101' | string: 101
        jsonb | '{"a":1}' | string: {"a": 1}
        interval | '1 day 2 hours' | string: 1 day 02:00:00
        date | 'infinity'; '-infinity'; '0044-03-15 BC'; '1582-10-10' | date: 9999-12-30, 0001-01-02, -0043-03-15, 1582-10-10
        timestamp | 'infinity'; '-infinity'; '0044-03-15 12:00 BC' | timestamp: 9999-12-31 18:59:59.999, 0001-01-02 19:00:00, -0043-03-15 12:00:00
        timestamp | '2024-03-10 02:30'; 'infinity' | timestamp_ntz: 2024-03-10 02:30:00, 9999-12-31 23:59:59.999
        timestamptz | '2024-06-01 05:30+02'; 'infinity' | timestamp: 2024-05-31 23:30:00, 9999-12-31 18:59:59.999
        time | '01:02:03.456' | time(6): 01:02:03.456
        timetz | '01:02:03+02' | timestamp: 1969-12-31 18:02:03
        text[] | '{a,NULL,"b,c"}'; '{}'; NULL | array<string>: [a, null, b,c], [], null
        charge_state[] | '{on}' | array<string>: [on]
        int[][] | '{{1,2},{3,4}}' | array<array<int>>: [[1, 2], [3, 4]]
        smallint[] | '{1}' | array<smallint>: [1]
        real[] | '{1.1}' | array<float>: [1.1]
        oid[] | '{1}' | array<bigint>: [1]
        bit(1)[] | '{1,0}' | array<boolean>: [true, false]
        numeric(5, 2)[] | '{1.1}' | array<decimal(5,2)>: [1.10]
        char(3)[] | '{a}' | array<string>: [a  ]
        date[] | '{infinity,0044-03-15 BC}' | array<date>: [9999-12-30, -0043-03-15]
        timestamp[] | '{2024-03-10 02:30}' | array<timestamp_ntz>: [2024-03-10 02:30:00]
        timestamptz[] | '{2024-06-01 05:30+02}' | array<timestamp>: [2024-05-31 23:30:00]
        """);
  }

  @Test
  void anInstantStaysOneWhenWallClocksArePreferred() {
    String table = table("c timestamptz", "'2024-06-01 05:30+02'");
    assertThat(shown(reader(table).option("preferTimestampNTZ", true).load()))
        .isEqualTo("timestamp: 2024-05-31 23:30:00");
  }

  @Test
  void anArrayOfOtherDimensionsIsAnError() {
    String table = table("c text[]", "'{{a},{b}}'");
    assertThatThrownBy(read(table)::collectAsList).hasMessageContaining("customSchema");
    assertThat(shown(reader(table).option("customSchema", "c ARRAY<ARRAY<STRING>>").load()))
        .isEqualTo("array<array<string>>: [[a], [b]]");
  }

  @Test
  void arraysAndFarDatesSurviveAWrite() {
    assertSurvives("ARRAY<STRING>", "array('a\"\\\\,{', NULL, 'NULL', '')", "array()");
    assertSurvives("ARRAY<ARRAY<DECIMAL(3, 1)>>", "array(array(1.5), array(2))");
    assertSurvives("ARRAY<BOOLEAN>", "array(true, false)");
    assertSurvives("ARRAY<DOUBLE>", "array('NaN', '1E300')");
    assertSurvives("ARRAY<TIMESTAMP>", "array(1730611800, 1730615400)");
    assertSurvives("DATE", "'-0043-03-15'", "'0000-02-29'", "'+12345-01-01'");
    assertSurvives("TIMESTAMP", "'-0043-03-15 12:00:00'");
  }

  @Test
  void whatWasReadCanBeAppended() {
    execute("CREATE TYPE mood AS ENUM ('ok')");
    String table =
        table(
            "a mood, b jsonb, c money, d bit(3), e bit(1), f time, g bytea[], h timestamp",
            "'ok', '[]', 1234.5, B'101', B'1', '01:02', '{ab}', '2024-06-01 12:00'");
    read(table).write().mode("append").jdbc(url, table, new Properties());
    assertThat(ask("SELECT count(*) FROM " + table + " t GROUP BY CAST(t AS TEXT)"))
        .containsExactly("2");
  }

  @Test
  void truncationCascadesOnlyIfAskedTo() {
    String parent = table("c INT PRIMARY KEY", "1");
    String child = table("c INT REFERENCES " + parent, "1");
    writer("SELECT 2 AS c", "overwrite", parent)
        .option("truncate", true)
        .option("cascadeTruncate", true)
        .save();
    assertThat(ask("SELECT c FROM " + parent + " UNION ALL SELECT c FROM " + child))
        .containsExactly("2");
  }

  @Test
  void truncationEmptiesPartitionsButNotHeirs() {
    String parent = table("c INT", "1");
    execute(
        "CREATE TABLE heir () INHERITS (%s); INSERT INTO heir VALUES (7);".formatted(parent)
            + "CREATE TABLE parted (c INT) PARTITION BY LIST (c);"
            + "CREATE TABLE part PARTITION OF parted DEFAULT; INSERT INTO parted VALUES (1)");
    for (String table : List.of(parent, "parted")) {
      writer("SELECT 2 AS c", "overwrite", table).option("truncate", true).save();
    }
    assertThat(ask("SELECT c FROM " + parent + " ORDER BY c")).containsExactly("2", "7");
    assertThat(ask("SELECT c FROM parted")).containsExactly("2");
  }

  @Test
  void anInterruptEndsALaterFetch() throws Exception {
    String query = "SELECT i, pg_sleep(i / 100 * 1000)::text FROM generate_series(1, 100) i";
    assertThat(interrupted(read("(" + query + ") later")::collectAsList))
        .hasMessageContaining("OPERATION_CANCELED");
    assertThat(runningStatements()).noneMatch(text -> text.contains("later"));
  }

  @Test
  void aCharacterThatTheDatabaseLacksMatchesNothing() {
    execute("CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
    Dataset<Row> rows =
        reader("(SELECT 'é'::text AS c) q")
            .option("url", url.replace("/postgres?", "/latin?"))
            .load();
    assertThat(shown(rows.where("c IN ('é', '😀')"))).isEqualTo("string: é");
  }
}
