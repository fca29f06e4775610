package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.session.Engine;
import dev.glint.session.Session;
import dev.glint.session.run.Execution;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarehouseTest {
  @TempDir Path folder;

  /** Runs statements in an engine of their own, and gives the rows of the last. */
  private static String run(Path warehouse, String... statements) {
    try (Engine engine =
        Engine.start(
            Map.of(
                "spark.master",
                "local[2]",
                "spark.sql.warehouse.dir",
                warehouse.toString(),
                "spark.sql.session.timeZone",
                "UTC"))) {
      Session session = engine.newSession();
      String rows = "";
      for (String statement : statements) {
        rows = rows(session, statement);
      }
      return rows;
    }
  }

  private static String rows(Session session, String statement) {
    try (Execution execution = session.state().execution(session.execute(statement).query())) {
      return execution.collectValues().toString();
    }
  }

  private long dataFiles() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(path -> path.toString().endsWith(".parquet")).count();
    }
  }

  @Test
  void tablesAndViewsOutliveTheEngine() throws IOException {
    run(
        folder,
        "CREATE DATABASE shop",
        "CREATE TABLE shop.t (n INT, s STRING DEFAULT 'none') COMMENT 'things'",
        "INSERT INTO shop.t VALUES (1, 'a')",
        "CREATE VIEW v AS SELECT max(s) AS s, sum(n) AS n FROM shop.t");
    assertThat(run(folder, "INSERT INTO shop.t (n) VALUES (2)", "SELECT * FROM v"))
        .isEqualTo("[[none, 3]]");
    assertThat(
            run(
                folder,
                "INSERT OVERWRITE shop.t SELECT n * 10, s FROM shop.t",
                "ALTER TABLE shop.t RENAME TO u",
                "SELECT n FROM shop.u"))
        .isEqualTo("[[10], [20]]");
    assertThat(dataFiles()).isLessThanOrEqualTo(2);
    assertThat(run(folder, "DROP DATABASE shop CASCADE", "SHOW DATABASES"))
        .isEqualTo("[[default]]");
    assertThat(dataFiles()).isZero();
  }

  @Test
  void theCommentOfAViewColumnIsStored() {
    run(folder, "CREATE VIEW v (n COMMENT 'a count') AS SELECT 1");
    assertThat(run(folder, "DESCRIBE v")).isEqualTo("[[n, int, a count]]");
  }

  @Test
  void partitionsKeepTheirValuesAndAreReplacedOneByOne() {
    run(
        folder,
        "CREATE TABLE t (n INT, k STRING, d DATE) PARTITIONED BY (k, d)",
        "INSERT INTO t VALUES (1, '', DATE '2024-01-01'), (2, NULL, NULL), (3, '07', DATE '2024-01-01')");
    assertThat(
            run(
                folder,
                "INSERT OVERWRITE t PARTITION (k = '07', d) VALUES (4, DATE '2024-01-02')",
                "SELECT n, k, day(d) FROM t ORDER BY n"))
        .isEqualTo("[[1, null, 1], [2, null, null], [4, 07, 2]]");
  }

  @Test
  void aFailedInsertLeavesNoTrace() throws IOException {
    run(folder, "CREATE TABLE t AS SELECT 1L AS n");
    assertThatThrownBy(
            () -> run(folder, "INSERT OVERWRITE t SELECT 1 div (id - 90000) FROM range(100000)"))
        .hasMessageContaining("DIVIDE_BY_ZERO");
    assertThat(run(folder, "SELECT * FROM t")).isEqualTo("[[1]]");
    assertThat(dataFiles()).isEqualTo(1);
  }

  @Test
  void enginesTakeTurnsAndSeeEachOthersRows() {
    run(folder, "CREATE TABLE t (n INT)");
    try (Engine reader = Engine.start(Map.of("spark.sql.warehouse.dir", folder.toString()))) {
      assertThat(rows(reader.newSession(), "SELECT count(*) FROM t")).isEqualTo("[[0]]");
      IntStream.range(0, 8)
          .parallel()
          .forEach(writer -> run(folder, "INSERT INTO t VALUES (" + writer + ")"));
      assertThat(rows(reader.newSession(), "SELECT count(DISTINCT n) FROM t")).isEqualTo("[[8]]");
    }
  }

  @Test
  void aCatalogThatCannotBeReadIsLeftAlone() throws IOException {
    run(folder, "CREATE TABLE t AS SELECT 1 AS n");
    Path catalog = folder.resolve("catalog.json");
    String whole = Files.readString(catalog);
    Files.writeString(
        catalog, whole.replaceFirst("\"formatVersion\" : 2", "\"formatVersion\" : 3"));
    assertThatThrownBy(() -> run(folder)).hasMessageContaining("format version 3");
    Files.writeString(catalog, whole.substring(0, 100));
    assertThatThrownBy(() -> run(folder)).hasMessageContainingAll("catalog.json", "damaged");
    Files.writeString(catalog, whole);
    run(folder, "CREATE VIEW v AS FROM t");
    Files.delete(folder.resolve("log/000000000000000001.json"));
    assertThatThrownBy(() -> run(folder)).hasMessageContaining("lacks its log entry");
    Files.delete(catalog);
    assertThatThrownBy(() -> run(folder, "CREATE TABLE u (n INT)"))
        .hasMessageContainingAll("catalog.json", "missing");
    assertThat(dataFiles()).isEqualTo(1);
  }

  /** The fixture is never written again: every release must read it as it is. */
  @Test
  void readsAWarehouseOfFormatVersion1() {
    Path fixture = Path.of("src/test/resources/warehouses/version-1");
    assertThat(run(fixture, "SELECT CAST(struct(*) AS STRING) FROM kinds ORDER BY i NULLS LAST"))
        .isEqualTo(
            "[[{true, 1, 2, 3, 4, 0.5, 0.25, 1.25, 12345678901234567890.5, é, ab , hi, 2024-02-29, 2024-02-29 01:02:03.000004, 2024-02-29 01:02:03, INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02' DAY TO HOUR, [1, null], {k -> {7}}}], [{"
                + "null, ".repeat(18)
                + "null}]]");
    assertThat(run(fixture, "SELECT * FROM shop.totals ORDER BY city"))
        .isEqualTo("[[null, 1], [, 2], [a/b, 7]]");
  }

  @Test
  void theFilesOfTheFirstFormatFollowAlteredColumns() throws IOException {
    Path fixture = Path.of("src/test/resources/warehouses/version-1");
    Path copy = folder.resolve("copy");
    try (Stream<Path> paths = Files.walk(fixture)) {
      for (Path path : paths.toList()) {
        Files.copy(path, copy.resolve(fixture.relativize(path)));
      }
    }
    run(
        copy,
        "ALTER TABLE kinds DROP COLUMN x",
        "ALTER TABLE kinds RENAME COLUMN c TO x",
        "ALTER TABLE kinds ADD COLUMNS c STRING, p.value.o INT FIRST",
        "ALTER TABLE kinds ALTER COLUMN day TYPE TIMESTAMP_NTZ, m TYPE DECIMAL(25, 3)");
    assertThat(run(copy, "SELECT CAST((x, c, p, day, m) AS STRING) FROM kinds WHERE i = 3"))
        .isEqualTo("[[{ab , null, {k -> {null, 7}}, 2024-02-29 00:00:00, 1.250}]]");
  }

  @Test
  void aKilledWriterLeavesAWholeVersion() throws Exception {
    run(folder, "CREATE TABLE t AS SELECT id FROM range(500)");
    Random random = new Random(5);
    for (int round = 0; round < 3; round++) {
      Process writer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  EndlessWriter.class.getName(),
                  folder.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (BufferedReader lines = writer.inputReader()) {
        assertThat(lines.readLine()).isEqualTo("written");
        Thread.sleep(random.nextInt(200));
      } finally {
        writer.destroyForcibly().waitFor();
      }
      assertThat(
              run(
                  folder,
                  "INSERT INTO t SELECT id FROM range(500)",
                  "SELECT count(*), count(DISTINCT n) FROM (SELECT count(*) AS n FROM t GROUP BY id)"))
          .isEqualTo("[[500, 1]]");
    }
    run(folder, "INSERT OVERWRITE t VALUES (1)");
    assertThat(dataFiles()).isEqualTo(1);
  }

  /** Replaces and adds the same rows, in several files each time, until it is killed. */
  static final class EndlessWriter {
    public static void main(String[] arguments) {
      Session session = Engine.start(Map.of("spark.sql.warehouse.dir", arguments[0])).newSession();
      for (int round = 0; round < 100_000; round++) {
        session.execute(
            List.of("INSERT INTO t", "INSERT OVERWRITE t", "CREATE OR REPLACE TABLE t AS")
                    .get(round % 3)
                + " SELECT id FROM range(0, 500, 1, 4)");
        if (round == 0) {
          System.out.println("written");
        }
      }
    }
  }
}
