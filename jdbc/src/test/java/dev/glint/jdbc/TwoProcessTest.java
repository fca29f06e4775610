package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two processes write, read and commit transactions in one warehouse and one plain folder, while
 * their threads are interrupted and they are killed. The model is the set of batches: one whose
 * write returned is there, one whose write threw is not, and any other is there whole or not at
 * all.
 */
class TwoProcessTest {
  private static final int BATCH_ROWS = 6;
  private static final long SEED = Long.getLong("fuzz.seed", 14);
  private static final String ALL_BATCHES =
      "SELECT batch, count(*) FROM (FROM log UNION ALL FROM plain UNION ALL FROM debit UNION ALL FROM credit) GROUP BY batch";

  @TempDir Path folder;
  private final Map<Long, Boolean> outcomes = new ConcurrentHashMap<>();

  @Test
  void noAcknowledgedWriteIsLostAndNoReaderSeesHalfOfOne() throws Exception {
    String url = "jdbc:glint:" + folder.resolve("warehouse");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      for (String table : List.of("log", "debit", "credit", "plain")) {
        statement.execute(
            "CREATE TABLE "
                + table
                + " (batch BIGINT, p BIGINT) USING parquet PARTITIONED BY (p)"
                + (table.equals("plain") ? " LOCATION '" + folder.resolve("plain") + "'" : ""));
      }
    }
    Stream.of(1, 2)
        .map(
            side ->
                CompletableFuture.runAsync(
                    () -> runAndKill(url, side), work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      Set<Long> present = batches(statement);
      outcomes.forEach(
          (batch, returned) ->
              assertThat(present.contains(batch)).as("batch %d", batch).isEqualTo(returned));
      assertThat(outcomes).containsValues(true, false);
      for (String table : List.of("log", "debit", "credit")) {
        statement.execute("DROP TABLE " + table);
      }
    }
    try (Stream<Path> left = Files.walk(folder.resolve("warehouse"))) {
      assertThat(left.filter(Files::isRegularFile).map(Path::toString))
          .allMatch(path -> path.endsWith(".json"));
    }
  }

  private void runAndKill(String url, int side) {
    Random random = new Random(SEED + side);
    for (int life = 0; life < Integer.getInteger("soak.rounds", 15) / 5; life++) {
      try {
        Process process =
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Worker.class.getName(),
                    url,
                    Long.toString(side * 1000L + life),
                    Long.toString(random.nextLong()))
                .redirectErrorStream(true)
                .start();
        try (BufferedReader lines = process.inputReader()) {
          int left = 30 + random.nextInt(30);
          for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String[] words = line.split(" ");
            assertThat(line).doesNotStartWith("FAULT");
            if (line.matches("(returned|threw) \\d+")) {
              outcomes.put(Long.valueOf(words[1]), words[0].equals("returned"));
              if (--left == 0) {
                Thread.sleep(random.nextInt(30));
                // Unlike the process's own method, this leaves its last lines to be read.
                process.toHandle().destroyForcibly();
              }
            }
          }
          assertThat(left).as("writes that the worker did not live to make").isNotPositive();
        } finally {
          process.destroyForcibly().waitFor();
        }
      } catch (IOException | InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private static Set<Long> batches(Statement statement) throws SQLException {
    Set<Long> batches = new HashSet<>();
    try (ResultSet result = statement.executeQuery(ALL_BATCHES)) {
      while (result.next()) {
        assertThat(result.getInt(2))
            .as("rows of batch %d", result.getLong(1))
            .isEqualTo(BATCH_ROWS);
        batches.add(result.getLong(1));
      }
    }
    return batches;
  }

  /** Two writers and a reader, until the process is killed. */
  static final class Worker {
    private static final Set<Long> RETURNED = ConcurrentHashMap.newKeySet();

    public static void main(String[] arguments) throws Exception {
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, failure) -> {
            System.out.println(
                "FAULT "
                    + failure.toString().replace('\n', ' ')
                    + Arrays.toString(failure.getStackTrace()));
            Runtime.getRuntime().halt(1);
          });
      AtomicLong batches = new AtomicLong(Long.parseLong(arguments[1]) * 1_000_000);
      Random random = new Random(Long.parseLong(arguments[2]));
      List<Thread> writers = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        Connection connection = DriverManager.getConnection(arguments[0]);
        Random own = new Random(random.nextLong());
        writers.add(
            new Thread(
                () ->
                    IntStream.range(0, 10_000)
                        .forEach(round -> write(connection, batches.incrementAndGet(), own))));
      }
      Statement reader = DriverManager.getConnection(arguments[0]).createStatement();
      batches(reader);
      writers.forEach(Thread::start);
      for (int round = 0; round < 10_000; round++) {
        Set<Long> earlier = Set.copyOf(RETURNED);
        assertThat(batches(reader)).containsAll(earlier);
        Thread.sleep(random.nextInt(40));
        writers.get(random.nextInt(2)).interrupt();
      }
    }

    private static void write(Connection connection, long batch, Random random) {
      String rows = " SELECT " + batch + ", id % 2 FROM range(0, " + BATCH_ROWS + ", 1, 2)";
      int kind = random.nextInt(10);
      boolean returned = false;
      try (Statement statement = connection.createStatement()) {
        connection.setAutoCommit(kind >= 3);
        if (kind < 3) {
          statement.execute("INSERT INTO debit" + rows + " WHERE id < 3");
          statement.execute("INSERT INTO credit" + rows + " WHERE id >= 3");
          if (kind > 0) {
            connection.commit();
            returned = true;
          }
        } else if (kind == 3) {
          statement.execute("INSERT OVERWRITE log SELECT * FROM log UNION ALL" + rows);
          returned = true;
        } else if (kind == 4) {
          statement.execute(
              "CREATE OR REPLACE TABLE log PARTITIONED BY (p) AS SELECT * FROM log UNION ALL"
                  + rows);
          returned = true;
        } else {
          statement.execute("INSERT INTO " + (kind < 8 ? "log" : "plain") + rows);
          returned = true;
        }
      } catch (SQLException e) {
        if (!List.of("40001", "HY008").contains(e.getSQLState())) {
          throw new AssertionError(e);
        }
      }
      if (returned) {
        RETURNED.add(batch);
      }
      System.out.println((returned ? "returned " : "threw ") + batch);
      Thread.interrupted();
      try {
        if (!connection.getAutoCommit()) {
          connection.rollback();
        }
      } catch (SQLException e) {
        throw new AssertionError(e);
      }
    }
  }
}
