package dev.glint.delta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.DeltaLog;
import dev.glint.delta.log.LogObject;
import dev.glint.sql.types.DataTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeltaConcurrencyTest extends DeltaTestBase {
  /** Run once, from within a query. */
  private static final AtomicReference<Runnable> MEANWHILE = new AtomicReference<>();

  @Test
  void aCommitInBetweenConflictsOnlyIfItMatters() {
    session
        .udf()
        .register(
            "meanwhile",
            (dev.glint.sql.udf.UDF1<Integer, Integer>) DeltaConcurrencyTest::meanwhile,
            DataTypes.IntegerType);
    run(
        "CREATE TABLE $t (k INT, n INT) PARTITIONED BY (k)",
        "INSERT INTO $t VALUES (1, 0), (2, 0)");
    String update = "UPDATE $t SET n = meanwhile(n) + 1 WHERE k = 1";
    race("UPDATE $t SET n = 7 WHERE k = 2", update);
    race("INSERT INTO $t VALUES (3, 0)", update);
    race("DELETE FROM $t WHERE k = 3", "INSERT INTO $t SELECT 4, meanwhile(int(id)) FROM range(1)");
    assertFails(
        "CONCURRENT_DELETE_READ", () -> race("UPDATE $t SET n = n + 10 WHERE k = 1", update));
    assertFails("CONCURRENT_APPEND", () -> race("INSERT INTO $t VALUES (1, 50)", update));
    assertFails("CONCURRENT_DELETE_READ", () -> race("OPTIMIZE $t", update));
    assertFails(
        "CONCURRENT_APPEND",
        () ->
            race(
                "INSERT INTO $t VALUES (5, 1)",
                "MERGE INTO $t t USING (SELECT 5 AS k) s ON t.k = s.k WHEN NOT MATCHED THEN INSERT (k, n) VALUES (s.k, meanwhile(s.k))"));
    assertFails(
        "CONCURRENT_APPEND",
        () ->
            race(
                "INSERT INTO $t VALUES (6, 1)",
                "INSERT OVERWRITE $t SELECT 0, meanwhile(int(id)) FROM range(1)"));
    assertFails(
        "METADATA_CHANGED",
        () ->
            race(
                "ALTER TABLE $t ADD CONSTRAINT c CHECK (k > 0)",
                "INSERT INTO $t SELECT 0, meanwhile(int(id)) FROM range(1)"));
    assertThat(rows("FROM $t")).isEqualTo("{1, 12} {1, 50} {2, 7} {4, 0} {5, 1} {6, 1}");
  }

  @Test
  void noAppendIsLost() throws Exception {
    run("CREATE TABLE $t (n INT) TBLPROPERTIES (delta.enableInCommitTimestamps = true)");
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<?> each :
          IntStream.range(0, 24)
              .<Future<?>>mapToObj(
                  n -> threads.submit(() -> run("INSERT INTO $t VALUES (" + n + ")")))
              .toList()) {
        each.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(rows("SELECT count(DISTINCT n), count(*) FROM $t") + version())
        .isEqualTo("{24, 24}24");
    assertThat(sql("DESCRIBE HISTORY $t").select("timestamp").distinct().count()).isEqualTo(25);
  }

  @Test
  void aTransactionMayReadButNotWrite() throws SQLException {
    run("CREATE TABLE $t AS SELECT 1 AS n");
    String table = "delta.`" + path() + "`";
    try (Connection connection = DriverManager.getConnection("jdbc:glint:");
        java.sql.Statement statement = connection.createStatement()) {
      assertThat(statement.executeUpdate("UPDATE " + table + " SET n = 2")).isEqualTo(1);
      connection.setAutoCommit(false);
      assertThat(statement.executeQuery("DESCRIBE HISTORY " + table).next()).isTrue();
      for (String write : List.of("DELETE FROM ", "OPTIMIZE ", "TRUNCATE TABLE ")) {
        assertThatThrownBy(() -> statement.execute(write + table))
            .hasMessageContaining("WRITE_IN_TRANSACTION");
      }
    }
  }

  private void race(String winner, String statement) {
    MEANWHILE.set(() -> run(winner));
    run(statement);
    assertThat(MEANWHILE.get()).isNull();
  }

  private static Integer meanwhile(Integer value) {
    Runnable other = MEANWHILE.getAndSet(null);
    if (other != null) {
      CompletableFuture.runAsync(other, work -> new Thread(null, work, "other", 0, false).start())
          .join();
    }
    return value;
  }

  @Test
  void aCommitThatSparkRenamesOverIsMadeAgain() throws Exception {
    run("CREATE TABLE $t (n INT)");
    Path draft =
        Files.writeString(
            commit(1)
                .resolveSibling("." + commit(1).getFileName() + "." + UUID.randomUUID() + ".tmp"),
            "{\"commitInfo\":{\"operation\":\"WRITE\"}}");
    CompletableFuture<Void> insert =
        CompletableFuture.runAsync(
            () -> run("INSERT INTO $t VALUES (1)"), work -> new Thread(work).start());
    while (!Files.exists(commit(1)) && !insert.isDone()) {
      Files.setLastModifiedTime(draft, FileTime.from(Instant.now()));
      Thread.sleep(1);
    }
    Files.move(draft, commit(1), StandardCopyOption.ATOMIC_MOVE);
    insert.join();

    assertThat(rows("FROM $t") + version()).isEqualTo("{1}2");
  }

  @Test
  void aVersionThatHasExpiredIsNotMadeAgain() throws IOException {
    run("CREATE TABLE $t (n INT) TBLPROPERTIES (delta.checkpointInterval = 2)");
    DeltaCommit late =
        new DeltaCommit(new DeltaLog(path()).latest(), "WRITE", LogObject.EMPTY)
            .action("txn", LogObject.of("appId", "late", "version", 1));
    run("INSERT INTO $t VALUES (1)", "INSERT INTO $t VALUES (2)");
    Files.delete(commit(0));
    Files.delete(commit(1));

    assertFails("is missing", late::commit);
    assertThat(commit(1)).doesNotExist();
  }
}
