package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import dev.glint.execution.memory.ArrowMemory;
import dev.glint.rdd.GlintException;
import dev.glint.sql.types.DataTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each fault must give a clear error, free everything, and leave the session usable. */
@Timeout(60)
class FaultsTest {
  private static final long ENDLESS = 1L << 50;

  @TempDir Path folder;
  private Path temp;
  private GlintSession session;
  private long allocatedBefore;

  @BeforeEach
  void start() {
    allocatedBefore = ArrowMemory.allocatedBytes();
    temp = folder.resolve("temp");
    session =
        GlintSession.builder()
            .master("local[2]")
            .config("glint.temp.dir", temp.toString())
            .create();
  }

  @AfterEach
  void checkNothingIsLeft() throws Exception {
    if (session.isUsable()) {
      session.conf().unset("glint.sql.spillBytes");
      assertThat(session.range(100).distinct().count()).isEqualTo(100);
      Leaks.awaitNone("budget", () -> Internals.memoryPool(session.context()).used());
      Leaks.awaitNone("spill files", () -> Leaks.spillFiles(temp));
    }
    session.stop();
    Leaks.awaitNone("Arrow memory", () -> ArrowMemory.allocatedBytes() - allocatedBefore);
  }

  /** A join and a grouping over endless rows, which opens the latch once it is under way. */
  private Dataset<Row> endless(CountDownLatch running) {
    Column seen =
        functions
            .udf(
                (Long id) -> {
                  running.countDown();
                  return id % 1000;
                },
                DataTypes.LongType)
            .apply(col("id"));
    return session
        .range(ENDLESS)
        .select(seen.as("id"))
        .join(session.range(1000), "id")
        .groupBy("id")
        .count();
  }

  @Test
  void aFunctionThrowsWhileOperatorsHaveSpilled() {
    session.conf().set("glint.sql.spillBytes", "16k");
    Column fragile =
        functions
            .udf(
                (Long id) -> {
                  if (id == 90_000) {
                    throw new IllegalStateException("bad id");
                  }
                  return id;
                },
                DataTypes.LongType)
            .apply(col("id"));
    assertThatThrownBy(
            () ->
                session
                    .range(100_000)
                    .select(fragile.as("id"))
                    .sortWithinPartitions(col("id").desc())
                    .collect())
        .hasMessageStartingWith("[FAILED_EXECUTE_UDF]")
        .hasMessageContaining("bad id");
  }

  @Test
  void aLambdaThrowsACheckedException() {
    assertThatThrownBy(
            () ->
                session
                    .range(10)
                    .map(
                        id -> {
                          throw new java.text.ParseException("bad text", 0);
                        },
                        Encoders.STRING())
                    .collect())
        .isInstanceOf(GlintException.class)
        .hasRootCauseMessage("bad text");
  }

  @Test
  void theCallerIsInterrupted() throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    FutureTask<String> query =
        new FutureTask<>(
            () -> {
              try {
                return endless(running).collectAsList().toString();
              } catch (QueryException e) {
                return e.getCondition() + " " + Thread.interrupted();
              }
            });
    Thread caller = new Thread(query);
    caller.start();
    running.await();
    caller.interrupt();
    assertThat(query.get()).isEqualTo("OPERATION_CANCELED true");
  }

  @Test
  void aFileVanishesOrShrinks() throws IOException {
    Path file = Files.writeString(folder.resolve("ids.csv"), "1\n2\n");
    Dataset<Row> rows = session.read().schema("id INT").csv(file.toString());
    Files.writeString(file, "1\n");
    assertThatThrownBy(rows::collect)
        .hasMessageStartingWith("[FAILED_READ_FILE")
        .hasMessageContaining("ids.csv");
    Files.delete(file);
    assertThatThrownBy(rows::collect)
        .hasMessageStartingWith("[FAILED_READ_FILE")
        .hasMessageContaining("ids.csv");
  }

  @Test
  void theSpillFolderCannotBeWritten() throws IOException {
    Files.writeString(temp, "a file where the folder should be");
    session.conf().set("glint.sql.spillBytes", "16k");
    assertThatThrownBy(() -> session.range(100_000).sort(col("id").desc()).collect())
        .isInstanceOf(GlintException.class)
        .hasMessageContaining("glint.temp.dir");
    Files.delete(temp);
    assertThat(session.range(100_000).sort(col("id").desc()).collectAsList()).hasSize(100_000);
  }

  @Test
  void theSessionStopsUnderItsQueries() throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    Dataset<Row> endless = endless(running);
    CompletableFuture<Row[]> query =
        CompletableFuture.supplyAsync(endless::collect, work -> new Thread(work).start());
    running.await();
    session.stop();
    assertThatThrownBy(query::join)
        .cause()
        .isInstanceOf(QueryException.class)
        .hasMessageMatching("(?s)\\[(OPERATION_CANCELED|INVALID_HANDLE).*");
  }

  @Test
  void aSmallQueryDoesNotWaitForALargeOne() throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    Dataset<Row> endless = endless(running);
    CompletableFuture<Row[]> large =
        CompletableFuture.supplyAsync(endless::collect, work -> new Thread(work).start());
    running.await();
    assertThat(session.range(0, 1000, 1, 4).groupBy(col("id").mod(7)).count().count()).isEqualTo(7);
    assertThat(large).isNotDone();
    session.context().cancelAllJobs();
    assertThatThrownBy(large::join).cause().hasMessageStartingWith("[OPERATION_CANCELED]");
  }
}
