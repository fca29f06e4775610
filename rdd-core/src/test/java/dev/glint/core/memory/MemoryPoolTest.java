package dev.glint.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.task.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The pool has 100 MB, so that sizes read as percentages. */
@Timeout(60)
class MemoryPoolTest {
  private static final long MB = 1 << 20;

  private interface Body {
    void run(TaskMemory task) throws Exception;
  }

  private final MemoryPool pool = new MemoryPool(100 * MB, 32, Cancellation::checkCaller);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final TaskMemory own = pool.openTask();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void aLoneOperatorGrowsToHalfOfThePool() {
    SpillableMemory memory = own.newSpillable(Long.MAX_VALUE);

    assertThat(memory.tryHold(50 * MB)).isTrue();
    assertThat(memory.tryHold(60 * MB)).isFalse();
    memory.close();
    assertThat(pool.used()).isZero();
  }

  @Test
  void theLargestHolderSpillsFirst() {
    SpillableMemory large = own.newSpillable(Long.MAX_VALUE);
    SpillableMemory medium = own.newSpillable(Long.MAX_VALUE);
    SpillableMemory small = own.newSpillable(Long.MAX_VALUE);
    assertThat(large.mustSpill(30 * MB)).isFalse();
    assertThat(medium.mustSpill(20 * MB)).isFalse();

    assertThat(small.mustSpill(10 * MB)).as("the one that used up the room").isFalse();
    assertThat(medium.mustSpill(20 * MB)).isFalse();
    assertThat(large.mustSpill(30 * MB)).isTrue();

    large.close();
    assertThat(medium.mustSpill(40 * MB)).isFalse();
  }

  @Test
  void othersSpillInPlaceOfAHolderThatIsBeingRead() {
    SpillableMemory read = own.newSpillable(Long.MAX_VALUE);
    SpillableMemory growing = own.newSpillable(Long.MAX_VALUE);
    assertThat(read.tryHold(45 * MB)).isTrue();
    read.pin();

    assertThat(growing.tryHold(20 * MB)).isTrue();
    assertThat(growing.tryHold(35 * MB)).isFalse();
  }

  @Test
  void anOperatorMayHoldALittleEvenInAFullPool() {
    pool.retain(100 * MB, "The table");
    SpillableMemory memory = own.newSpillable(Long.MAX_VALUE);

    assertThat(memory.tryHold(50_000)).isTrue();
    assertThat(memory.tryHold(MB)).isFalse();
  }

  @Test
  void aWaitingTaskMakesAHolderSpillAndThenGoesOn() throws Exception {
    SpillableMemory memory = own.newSpillable(Long.MAX_VALUE);
    assertThat(memory.tryHold(50 * MB)).isTrue();
    Future<?> waiter = start(task -> task.reserve(60 * MB, "The join"));
    awaitRequests(60 * MB);

    assertThat(memory.tryHold(50 * MB)).isFalse();
    memory.close();
    waiter.get();
  }

  @Test
  void aWaitEndsWithItsCancellation() throws Exception {
    own.reserve(70 * MB, "The holder");
    Cancellation cancellation = new Cancellation();
    Future<?> waiter =
        start(
            task -> {
              try (Cancellation.Binding ignored = cancellation.bind()) {
                task.reserve(60 * MB, "The join");
              }
            });
    awaitRequests(60 * MB);

    cancellation.cancel("the test says so");
    assertThatThrownBy(waiter::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(pool.used()).isEqualTo(70 * MB);
    assertThat(pool.arbiter().awaitedBytes()).isZero();
  }

  @Test
  void aRequestThatCanNeverFitFailsWithoutWaitingForOthers() {
    pool.retain(50 * MB, "The table");
    own.reserve(MB, "The holder");

    assertThatThrownBy(start(task -> task.reserve(60 * MB, "The join"))::get)
        .hasCauseInstanceOf(MemoryLimitException.class)
        .hasMessageContainingAll("The join", "glint.memory.limit");
  }

  @Test
  void tasksThatEachHoldAPartOfWhatTheyNeedAllFinishWithinTheLimit() throws Exception {
    own.close();
    CyclicBarrier together = new CyclicBarrier(64);
    AtomicLong peak = new AtomicLong();
    List<Future<?>> tasks = new ArrayList<>();
    for (int seed = 0; seed < 64; seed++) {
      Random random = new Random(seed);
      tasks.add(
          start(
              task -> {
                task.reserve(MB, "A buffer");
                together.await();
                while (task.held() < 20 * MB) {
                  task.reserve(1 + random.nextLong(2 * MB), "A buffer");
                  peak.accumulateAndGet(pool.used(), Math::max);
                }
              }));
    }
    for (Future<?> task : tasks) {
      task.get();
    }
    assertThat(peak.get()).isBetween(64 * MB, 100 * MB);
    assertThat(pool.used()).isZero();
  }

  @Test
  void whenNobodyCanGoOnOnlyTheTaskThatNeedsMostFails() throws Exception {
    own.close();
    CyclicBarrier together = new CyclicBarrier(2);
    Future<?> larger = start(task -> holdThenGrow(task, 40 * MB, together, 50 * MB));
    Future<?> smaller = start(task -> holdThenGrow(task, 30 * MB, together, 50 * MB));

    assertThatThrownBy(larger::get).hasCauseInstanceOf(MemoryLimitException.class);
    smaller.get();
  }

  @Test
  void aTaskThatCanSpillOverdrawsWhenTheHolderIsBlocked() throws Exception {
    own.reserve(40 * MB, "The holder");
    Future<?> growing =
        start(
            task -> {
              SpillableMemory memory = task.newSpillable(Long.MAX_VALUE);
              task.reserve(32 * MB, "The sort");
              assertThat(memory.mustSpill(32 * MB)).isFalse();
              task.reserve(32 * MB, "The sort");
              assertThat(memory.mustSpill(64 * MB)).isTrue();
            });
    awaitRequests(32 * MB);

    try (TaskMemory.Blocked ignored = own.block()) {
      growing.get();
    }
  }

  @Test
  void theSharedTablesOfAllQueriesGetAThirdAndASmallOneStillFits() {
    assertThat(pool.tryShare(20 * MB)).isTrue();
    assertThat(pool.tryShare(20 * MB)).isFalse();
    assertThat(pool.tryShare(100 * MB / 3 - 20 * MB)).isTrue();
    assertThat(pool.tryShare(1000)).isTrue();

    pool.unshare(20 * MB);
    assertThat(pool.canShare(15 * MB)).isTrue();
  }

  private static void holdThenGrow(TaskMemory task, long held, CyclicBarrier together, long more)
      throws Exception {
    task.reserve(held, "The state");
    together.await();
    task.reserve(more, "The state");
  }

  /** Runs a task on a thread of its own, and frees what it leaves. */
  private Future<?> start(Body body) {
    return threads.submit(
        () -> {
          try (TaskMemory task = pool.openTask()) {
            try {
              body.run(task);
            } finally {
              task.release(task.held());
            }
          }
          return null;
        });
  }

  private void awaitRequests(long bytes) throws InterruptedException {
    while (pool.arbiter().awaitedBytes() != bytes) {
      Thread.sleep(1);
    }
  }
}
