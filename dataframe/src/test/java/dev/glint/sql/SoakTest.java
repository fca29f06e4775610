package dev.glint.sql;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.access.Internals;
import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.ArrowMemory;
import dev.glint.sql.types.DataTypes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mixed queries from many threads, some cancelled at a random moment and some with a function that
 * throws. Each must give the right answer or the error that was provoked. The system property
 * {@code soak.queries} says how many to run.
 */
class SoakTest {
  private static final int THREADS = 8;
  private static final int QUERIES = Integer.getInteger("soak.queries", 240);

  /**
   * Each gives the sum of the numbers below {@code :n}. {@code t} has them, and {@code ids} more.
   */
  private static final List<String> SHAPES =
      List.of(
          "SELECT sum(id) FROM t",
          "SELECT sum(total) FROM (SELECT sum(id) AS total FROM t GROUP BY string(id % 997))",
          "SELECT sum(DISTINCT id) FROM (TABLE t UNION ALL TABLE t)",
          "SELECT sum(ids.id) FROM t JOIN ids ON string(t.id) = ids.name",
          "SELECT sum(id) FROM cached WHERE id IN (TABLE t)",
          "SELECT sum(place - 1) FROM (SELECT row_number() OVER (ORDER BY -id) AS place FROM t)",
          "SELECT sum(id) FROM (SELECT id FROM t ORDER BY string(id) LIMIT 1000000)",
          "SELECT sum(id) FROM (SELECT id FROM ids INTERSECT TABLE t)",
          "SELECT sum(x) FROM (SELECT explode(collect_list(id)) AS x FROM t GROUP BY id % 5)");

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Map<String, LongAdder> outcomes = new ConcurrentSkipListMap<>();
  @TempDir Path folder;

  @Test
  void onlyRightAnswersOrClearErrorsAndNothingLeftBehind() throws Exception {
    long allocated = ArrowMemory.allocatedBytes();
    long threads = Leaks.threads();
    Path temp = folder.resolve("temp");
    ExecutorService callers = Executors.newFixedThreadPool(THREADS);
    try (GlintSession root =
        GlintSession.builder()
            .master("local[2]")
            .config("glint.temp.dir", temp.toString())
            .create()) {
      root.range(5000)
          .selectExpr("id", "string(id) AS name")
          .write()
          .parquet(folder.resolve("ids").toString());
      Dataset<Long> cached = root.range(5000);
      GlintSession spilling = root.newSession();
      spilling.conf().set("glint.sql.spillBytes", "8k");
      spilling.conf().set("glint.sql.taskBytes", "4k");
      cached.createGlobalTempView("cached");
      for (GlintSession session : List.of(root, spilling)) {
        session.read().parquet(folder.resolve("ids").toString()).createTempView("ids");
        session.table("global_temp.cached").createTempView("cached");
        session
            .udf()
            .register(
                "fragile",
                (Long id, Integer bad) -> id == (long) bad ? fail() : id,
                DataTypes.LongType);
      }
      List<Future<?>> queries = new ArrayList<>();
      for (int i = 0; i < QUERIES; i++) {
        Random random = new Random(i * 7919L);
        queries.add(
            callers.submit(() -> run(random.nextInt(4) == 0 ? spilling : root, cached, random)));
      }
      for (Future<?> query : queries) {
        query.get(2, TimeUnit.MINUTES);
      }
      root.catalog().clearCache();
      Leaks.awaitNone("budget", () -> Internals.memoryPool(root.context()).used());
      Leaks.awaitNone("Arrow memory", () -> ArrowMemory.allocatedBytes() - allocated);
      Leaks.awaitNone("spill files", () -> Leaks.spillFiles(temp));
    } finally {
      callers.shutdownNow();
      timer.shutdownNow();
    }
    Leaks.awaitNone("threads", () -> Leaks.threads() - threads);
    System.out.println("Soak: " + outcomes);
    assertThat(outcomes).containsOnlyKeys("right", "FAILED_EXECUTE_UDF", "OPERATION_CANCELED");
  }

  private static Long fail() throws IOException {
    throw new IOException("an injected fault");
  }

  private void run(GlintSession session, Dataset<Long> cached, Random random) {
    int n = 1 + random.nextInt(5000);
    int bad = random.nextInt(8) == 0 ? random.nextInt(n) : -1;
    String sql =
        "WITH t AS (SELECT fragile(id, :bad) AS id FROM range(:n)) "
            + SHAPES.get(random.nextInt(SHAPES.size()));
    if (random.nextInt(10) == 0) {
      cached.unpersist().cache();
    }
    Cancellation cancellation = new Cancellation();
    if (random.nextInt(4) == 0) {
      requireNonNull(
          timer.schedule(
              () -> cancellation.cancel("by the test"),
              random.nextInt(20_000),
              TimeUnit.MICROSECONDS));
    }
    String outcome = "right";
    try (Cancellation.Binding ignored = cancellation.bind()) {
      assertThat(session.sql(sql, Map.of("n", n, "bad", bad)).collectAsList().get(0).getLong(0))
          .as(sql)
          .isEqualTo(n * (n - 1L) / 2);
      assertThat(bad).as("the fault in %s", sql).isNegative();
    } catch (QueryException e) {
      outcome = e.getCondition();
      if (!(outcome.equals("OPERATION_CANCELED") && cancellation.isCancelled()
          || outcome.equals("FAILED_EXECUTE_UDF") && bad >= 0)) {
        throw new AssertionError(sql, e);
      }
    }
    outcomes.computeIfAbsent(outcome, key -> new LongAdder()).increment();
  }
}
