package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.spi.FaultyFileSystem;
import dev.glint.spi.ObjectStore;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF1;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a query and a write see of a table that others change, in memory and in each kind of folder.
 */
class SnapshotTest {
  @TempDir Path folder;

  private GlintSession open(String where) {
    GlintSession.Builder builder = GlintSession.builder().master("local[2]");
    if (!where.equals("memory")) {
      builder.config(
          "spark.sql.warehouse.dir",
          where.equals("folder")
              ? folder.toString()
              : where.equals("objects") ? ObjectStore.newFolder() : where);
    }
    return builder.create();
  }

  private static String text(GlintSession session, String query) {
    return SessionTestBase.text(session.sql(query));
  }

  /** Runs a statement that calls {@code meanwhile(n)}, during whose first call others are run. */
  private static void during(GlintSession session, String statement, Runnable others) {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    CompletableFuture<Void> done = reached.thenRunAsync(others, work -> new Thread(work).start());
    session
        .udf()
        .register(
            "meanwhile",
            (UDF1<Integer, Integer>)
                n -> {
                  reached.complete(null);
                  done.join();
                  return n;
                },
            DataTypes.IntegerType);
    session.sql(statement).collectAsList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "folder", "objects"})
  void insertsSurviveAnOverwriteThatReadsTheTable(String where) {
    try (GlintSession session = open(where)) {
      session.sql("CREATE TABLE t AS SELECT 1000 AS n");
      during(
          session,
          "INSERT OVERWRITE t SELECT meanwhile(n) * 2 FROM t",
          () ->
              IntStream.rangeClosed(1, 20)
                  .forEach(n -> session.sql("INSERT INTO t VALUES (" + n + ")")));
      assertThat(text(session, "SELECT count(*), sum(n) FROM t")).isEqualTo("[21,2210]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "folder"})
  void aWriteThatWouldLoseAnotherIsAConflict(String where) {
    try (GlintSession session = open(where)) {
      session.sql("CREATE TABLE t PARTITIONED BY (p) AS FROM VALUES (1, 1), (2, 2) AS t(n, p)");
      String doubling =
          "INSERT OVERWRITE t PARTITION (p = 1) SELECT meanwhile(n) * 2 FROM t WHERE p = 1";
      during(
          session, doubling, () -> session.sql("INSERT OVERWRITE t PARTITION (p = 2) VALUES (3)"));
      SessionTestBase.assertFails(
          "CONCURRENT",
          () ->
              during(
                  session,
                  doubling,
                  () -> session.sql("INSERT OVERWRITE t PARTITION (p = 1) VALUES (5)")));
      SessionTestBase.assertFails(
          "CONCURRENT",
          () ->
              during(
                  session,
                  "CREATE OR REPLACE TABLE t AS SELECT meanwhile(n) AS n FROM t WHERE p = 1",
                  () -> session.sql("INSERT INTO t VALUES (7, 3)")));
      assertThat(text(session, "FROM t ORDER BY p")).isEqualTo("[5,1] [3,2] [7,3]");
      // One that has not read the table simply comes last.
      during(
          session,
          "INSERT OVERWRITE t SELECT meanwhile(int(id)), 9 FROM range(1)",
          () -> session.sql("INSERT OVERWRITE t VALUES (8, 8)"));
      assertThat(text(session, "FROM t")).isEqualTo("[0,9]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "folder"})
  void aSelfJoinSeesOneVersion(String where) {
    try (GlintSession session = open(where)) {
      session.sql("CREATE TABLE t AS SELECT 1 AS n");
      during(
          session,
          "CREATE TABLE pairs AS SELECT a.n FROM t a JOIN (SELECT meanwhile(n) AS n FROM t) b USING (n)",
          () -> session.sql("CREATE OR REPLACE TABLE t AS SELECT 2 AS n"));
      assertThat(text(session, "FROM pairs")).isEqualTo("[1]");
    }
  }

  @Test
  void aDatasetAndItsCacheFollowTheTable() {
    try (GlintSession session = open("folder");
        GlintSession other = open("folder")) {
      session.sql("CREATE TABLE t AS SELECT 1 AS n, 'a' AS s");
      Dataset<Row> table = session.table("t");
      Dataset<Row> cached = table.select("n").cache();
      assertThat(cached.count()).isEqualTo(1);
      other.sql("INSERT INTO t VALUES (2, 'b')");
      assertThat(cached.count()).isEqualTo(2);
      other.sql("CREATE OR REPLACE TABLE t AS SELECT 0.5 AS x, 3 AS n");
      assertThat(SessionTestBase.text(table.select("n"))).isEqualTo("[3]");
      SessionTestBase.assertFails("INCOMPATIBLE_TABLE_CHANGE", table::collectAsList);
    }
  }

  @Test
  void racingEnginesBothCreateATableIfItIsNotThere() {
    try (GlintSession first = open("folder");
        GlintSession second = open("folder")) {
      during(
          first,
          "CREATE TABLE IF NOT EXISTS t AS SELECT meanwhile(int(id)) AS n FROM range(1)",
          () -> second.sql("CREATE TABLE IF NOT EXISTS t AS SELECT 5 AS n"));
      assertThat(text(first, "FROM t")).isEqualTo("[5]");
      for (int round = 0; round < 10; round++) {
        String name = "u" + round;
        Stream.of(first, second)
            .parallel()
            .forEach(
                session -> {
                  session.sql("CREATE TABLE IF NOT EXISTS " + name + " (n INT)");
                  session.range(1).write().mode("append").saveAsTable(name + "_appended");
                });
        assertThat(first.table(name + "_appended").count()).isEqualTo(2);
      }
    }
  }

  @Test
  void smallFilesAreMergedInOrderAndTheLogIsSummedUp() throws IOException {
    try (GlintSession session = open("folder");
        GlintSession behind = open("folder")) {
      session.sql("CREATE TABLE t (n INT, c CHAR(2), s STRING, p INT) PARTITIONED BY (p)");
      // Every other row is too long to be inline.
      String text = "array_join(transform(sequence(1, 400), i -> sha2(string(i), 256)), '')";
      assertThat(behind.table("t").count()).isZero();
      for (int n = 0; n < 200; n++) {
        session.sql("INSERT INTO t SELECT " + n + ", 'a', " + (n % 2 == 0 ? text : "''") + ", 1");
      }
      assertThat(behind.table("t").collectAsList().stream().map(row -> row.getInt(0)))
          .isSorted()
          .hasSize(200);
      int live = session.table("t").inputFiles().length;
      try (Stream<Path> paths = Files.walk(folder.resolve("tables"))) {
        assertThat(paths.filter(Files::isRegularFile)).hasSizeLessThan(32).hasSize(live);
      }
      assertThat(folder.resolve("log").toFile().list()).hasSizeLessThan(100);
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("catalog.json", "log", "tables");
  }

  /** Each change of the file system in turn fails for good, as if the process had died. */
  @Test
  void aCommitIsWholeOrAbsentWhereverItsProcessDies() {
    boolean faulted = true;
    for (int changes = 0; faulted; changes++) {
      String root = ObjectStore.newFolder();
      boolean returned = true;
      try (GlintSession session = open(FaultyFileSystem.wrap(root))) {
        session.sql("CREATE TABLE t PARTITIONED BY (p) AS FROM VALUES (1, 1), (2, 2) AS t(n, p)");
        FaultyFileSystem.failAfter(changes, true);
        session.sql("INSERT OVERWRITE t SELECT n * 10, p FROM t");
      } catch (QueryException e) {
        assertThat(e).hasMessageContaining("injected fault");
        returned = false;
      }
      faulted = FaultyFileSystem.heal();
      try (GlintSession session = open(root)) {
        session.sql("INSERT INTO t VALUES (100, 3)");
        assertThat(text(session, "SELECT sum(n) FROM t"))
            .as("fault at %d", changes)
            .isEqualTo(returned ? "[130]" : "[103]");
      }
    }
  }

  @Test
  void cleaningUpSparesFilesThatGlintDidNotWrite() {
    try (GlintSession session = open("folder")) {
      session.sql(
          "CREATE TABLE sales USING parquet LOCATION '"
              + folder
              + "/tables/sales' AS FROM range(10)");
    }
    try (GlintSession session = open("folder")) {
      session.sql("CREATE TABLE other AS SELECT 1 AS n");
      session.sql("DROP TABLE other");
      assertThat(session.table("sales").count()).isEqualTo(10);
    }
  }
}
