package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.Probe;
import dev.glint.spi.FaultyFileSystem;
import dev.glint.spi.ObjectStore;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF1;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders that other threads, programs and table formats write too. */
class SharedFolderTest extends SessionTestBase {
  @TempDir Path folder;

  private String table() {
    return folder + "/t";
  }

  private static DataFrameWriter<Row> writing(String values, String mode) {
    return session
        .sql("FROM VALUES " + values + " AS t(n, p)")
        .write()
        .partitionBy("p")
        .mode(mode.replace("dynamic", "overwrite"))
        .option("partitionOverwriteMode", mode.equals("dynamic") ? mode : "static");
  }

  private static String rows(String path) {
    return text(session.read().parquet(path).orderBy("n"));
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @Test
  void writersOfATableAndOfItsPartitionsLoseNothing() {
    writing("(0, 0)", "error").parquet(table());
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> reader =
        CompletableFuture.runAsync(
            () -> {
              while (!done.get()) {
                assertThat(session.read().parquet(table()).where("p < 0").count() % 2).isZero();
              }
            },
            work -> new Thread(work).start());
    CompletableFuture<Void> other =
        CompletableFuture.runAsync(
            () ->
                IntStream.rangeClosed(1, 15)
                    .forEach(
                        day -> session.sql("SELECT 1 AS n").write().parquet(table() + "/p=" + day)),
            work -> new Thread(work).start());
    for (int day = 1; day <= 15; day++) {
      writing("(1, " + -day + "), (1, " + (-100 - day) + ")", day % 2 == 0 ? "append" : "dynamic")
          .parquet(table());
    }
    other.join();
    done.set(true);
    reader.join();
    assertThat(session.read().parquet(table()).count()).isEqualTo(46);
  }

  @Test
  void aWriteTouchesNoOtherPartition() {
    long[] calls = new long[2];
    for (int size = 0; size < 2; size++) {
      String path = FaultyFileSystem.wrap(ObjectStore.newFolder());
      session
          .sql("SELECT 1 AS n, int(id) AS p FROM range(" + (size == 0 ? 5 : 200) + ")")
          .write()
          .partitionBy("p")
          .parquet(path);
      calls[size] -= FaultyFileSystem.calls();
      writing("(2, 1), (2, 2)", "append").parquet(path);
      writing("(3, 1)", "dynamic").parquet(path);
      calls[size] += FaultyFileSystem.calls();
      assertThat(text(session.read().parquet(path).where("p < 3").orderBy("p", "n")))
          .isEqualTo("[1,0] [3,1] [1,2] [2,2]");
    }
    assertThat(calls[1]).isEqualTo(calls[0]);
  }

  @Test
  void linksAndPermissionsStay() throws IOException {
    Path real = folder.resolve("real");
    writing("(1, 1), (2, 2), (3, 3)", "error").parquet(real.toString());
    Files.createSymbolicLink(folder.resolve("mid"), Path.of("real"));
    Files.createSymbolicLink(Path.of(table()), Path.of("mid"));
    for (String partition : List.of("p=2", "p=3")) {
      Files.createSymbolicLink(
          real.resolve(partition),
          Files.move(real.resolve(partition), folder.resolve("cold" + partition.charAt(2))));
    }
    for (Path each : List.of(real, real.resolve("p=1"))) {
      Files.setPosixFilePermissions(each, PosixFilePermissions.fromString("rwx------"));
    }
    writing("(4, 2), (5, 4)", "append").parquet(table());
    assertThat(rows(real.toString())).isEqualTo("[1,1] [2,2] [3,3] [4,2] [5,4]");
    writing("(6, 1), (7, 2)", "overwrite").parquet(table());
    assertThat(rows(table())).isEqualTo("[6,1] [7,2]");
    assertThat(List.of(mode(real), mode(real.resolve("p=1")))).containsOnly("rwx------");
    assertThat(rows(folder + "/cold2")).isEqualTo("[7]");
    assertThat(rows(folder + "/cold3")).isEqualTo("[3]");
    assertThat(real.toFile().list()).containsExactlyInAnyOrder("_SUCCESS", "p=1", "p=2");
  }

  @Test
  void aStoredPasswordIsNotOpenToAllUsers() throws IOException {
    Path warehouse = folder.resolve("warehouse");
    try (GlintSession own =
        GlintSession.builder().config("spark.sql.warehouse.dir", warehouse.toString()).create()) {
      own.sql("CREATE TABLE plain (n INT)");
      Files.setPosixFilePermissions(
          warehouse.resolve("catalog.json"), PosixFilePermissions.fromString("rw-r--r--"));
      own.sql(
          "CREATE TABLE remote USING jdbc OPTIONS (url 'jdbc:h2:mem:', password 'hunter2', query 'SELECT 1 AS n')");
      // Enough commits for the catalog to be rewritten.
      for (int i = 0; i < 70; i++) {
        own.sql("CREATE OR REPLACE VIEW v AS SELECT " + i + " AS n");
        if (i == 0) {
          assertThat(modesOfFilesWith("hunter2", warehouse)).containsExactly("rw-r-----");
          assertThat(modesOfFilesWith("SELECT 0", warehouse)).containsExactly("rw-r--r--");
        }
      }
      assertThat(mode(warehouse.resolve("catalog.json"))).isEqualTo("rw-r-----");
      assertThat(text(own.table("remote"))).isEqualTo("[1]");
    }
  }

  private static List<String> modesOfFilesWith(String text, Path warehouse) throws IOException {
    List<String> modes = new ArrayList<>();
    try (Stream<Path> entries = Files.list(warehouse.resolve("log"))) {
      for (Path entry : entries.toList()) {
        if (Files.readString(entry).contains(text)) {
          modes.add(mode(entry));
        }
      }
    }
    return modes;
  }

  @Test
  void partitionsAreComparedByValue() throws IOException {
    writing("(1, 1), (2, 2)", "error").parquet(table());
    Files.move(Path.of(table(), "p=1"), Path.of(table(), "P=01"));
    Files.move(Path.of(table(), "p=2"), Path.of(table(), "p=002"));
    writing("(3, 1)", "dynamic").parquet(table());
    session.sql(
        "CREATE TABLE by_value (n INT, p INT) USING parquet PARTITIONED BY (p) LOCATION '"
            + table()
            + "'");
    session.sql("INSERT OVERWRITE by_value PARTITION (p = 2) VALUES (4)");
    assertThat(rows(table())).isEqualTo("[3,1] [4,2]");
  }

  @Test
  void anOverwriteCommitsAgainstTheFilesThatItRead() {
    writing("(1, 1)", "error").parquet(table());
    Dataset<Row> before = session.read().parquet(table());
    writing("(2, 1)", "append").parquet(table());
    before
        .selectExpr("n * 10 AS n", "p")
        .write()
        .mode("overwrite")
        .partitionBy("p")
        .parquet(table());
    assertThat(rows(table())).isEqualTo("[2,1] [10,1]");
    Dataset<Row> stale = session.read().parquet(table()).where("p = 7");
    writing("(3, 1)", "overwrite").parquet(table());
    assertFails(
        "CONCURRENT", () -> stale.write().mode("overwrite").partitionBy("p").parquet(table()));
    assertThat(rows(table())).isEqualTo("[3,1]");
  }

  @Test
  void aFolderTakesThePlaceOfAFile() throws IOException {
    Files.writeString(Path.of(table()), "text");
    writing("(1, 1)", "overwrite").parquet(table());
    assertThat(rows(table())).isEqualTo("[1,1]");
    assertThat(folder.toFile().list()).containsExactly("t");
  }

  @Test
  void aNewTableDoesNotWipeItsLocation() {
    writing("(1, 1)", "error").parquet(table());
    assertFails(
        "PATH_ALREADY_EXISTS",
        () -> writing("(2, 1)", "error").option("path", table()).saveAsTable("located"));
    writing("(3, 1)", "append").option("path", table()).saveAsTable("located");
    assertThat(text(session.table("located").orderBy("n"))).isEqualTo("[1,1] [3,1]");
  }

  @Test
  void theFilesOfATableFormatAreNeitherReadNorReplaced() throws IOException {
    for (String log :
        List.of("_delta_log/00000000000000000000.json", "metadata/v1.metadata.json")) {
      Path root = folder.resolve("t" + log.length());
      String data = root + (log.startsWith("_") ? "" : "/data");
      writing("(1, 1)", "error").parquet(data);
      Files.createDirectories(root.resolve(log).getParent());
      Files.writeString(root.resolve(log), "{\"version\": 1}");
      for (String path :
          List.of(root.toString(), data, data + "/p=1", data + "/*/*.parquet", folder.toString())) {
        String refusal = path.equals(root.toString()) ? "MISSING_PLUGIN" : "TABLE_FORMAT";
        assertFails("UNSUPPORTED_FEATURE." + refusal, () -> session.sql("FROM '" + path + "'"));
        assertFails("UNSUPPORTED_FEATURE.TABLE_FORMAT", () -> session.read().parquet(path));
      }
      for (String mode : List.of("append", "overwrite", "dynamic")) {
        assertFails(
            "UNSUPPORTED_FEATURE.TABLE_FORMAT", () -> writing("(2, 1)", mode).parquet(data));
      }
      assertFails(
          "UNSUPPORTED_FEATURE.TABLE_FORMAT",
          () -> writing("(2, 1)", "overwrite").parquet(folder.toString()));
      assertThat(text(session.read().json(root.resolve(log).getParent().toString())))
          .isEqualTo("[1]");
    }
  }

  @Test
  void aWriteThatOverflowsTheStackIsNotRunAgain() {
    Probe<AtomicInteger> attempts = new Probe<>(new AtomicInteger());
    session
        .udf()
        .register(
            "overflowing",
            (UDF1<Long, Long>)
                id -> {
                  attempts.shared().incrementAndGet();
                  throw new StackOverflowError();
                },
            DataTypes.LongType);
    assertThatThrownBy(
            () -> session.sql("SELECT overflowing(id) FROM range(1)").write().parquet(table()))
        .hasRootCauseInstanceOf(StackOverflowError.class);
    assertThat(attempts.shared()).hasValue(1);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void explainShowsTheWriteAndMakesNone() {
    session.sql("CREATE TABLE explained (n INT)");
    assertThat(text(session.sql("EXPLAIN INSERT OVERWRITE explained VALUES (1)")))
        .contains("Write over table default.explained");
    assertThat(
            text(
                session.sql(
                    "EXPLAIN EXTENDED INSERT OVERWRITE DIRECTORY '"
                        + table()
                        + "' USING csv SELECT 1")))
        .contains("Write over csv " + table());
    assertThat(text(session.sql("EXPLAIN CREATE TABLE unmade AS SELECT 1 AS n")))
        .contains("Write new table default.unmade");
    assertThat(session.table("spark_catalog.default.explained").count()).isZero();
    assertThat(session.catalog().tableExists("unmade")).isFalse();
    assertThat(folder).isEmptyDirectory();
  }
}
