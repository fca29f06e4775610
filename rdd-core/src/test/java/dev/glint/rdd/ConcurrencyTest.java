package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.task.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConcurrencyTest extends ContextTestBase {
  private final CountDownLatch started = new CountDownLatch(2);
  private final AtomicInteger ended = new AtomicInteger();

  /** An RDD whose tasks take both threads, and never end by themselves. */
  private RDD<Integer> endless(GlintContext context) {
    return context
        .parallelize(range(8), 8)
        .mapPartitions(
            part -> {
              TaskContext.get().addTaskCompletionListener(task -> ended.incrementAndGet());
              started.countDown();
              return Stream.generate(() -> 1).iterator();
            });
  }

  @Test
  void aSmallJobDoesNotWaitForTheTasksOfALargeOne() throws Exception {
    GlintContext context = context();
    context.setJobGroup("large", "A job that never ends");
    Future<Long> large = endless(context).countAsync();
    context.clearJobGroup();
    started.await();

    assertThat(context.parallelize(List.of(1, 2, 2), 3).distinct().count()).isEqualTo(2);

    context.cancelJobGroup("large");
    assertThatThrownBy(large::get)
        .cause()
        .isInstanceOf(GlintException.class)
        .hasMessageContaining("group large");
    assertThat(ended).hasValue(2);
  }

  @Test
  void aCancelledJobTellsTheReason() throws Exception {
    GlintContext context = context();
    context.setJobGroup("late", "A job that never ends");
    JavaFutureAction<Long> job = endless(context).countAsync();
    started.await();
    assertThat(job.jobIds()).hasSize(1);
    context.cancelJobGroup("late", "the shop has closed");
    assertThatThrownBy(job::get).cause().hasMessageContaining("the shop has closed");
  }

  @Test
  void tasksThatWaitForAReaderLeaveTheThreadsToOtherJobs() throws Exception {
    GlintContext context = context();
    CompletableFuture<Void> reader = new CompletableFuture<>();
    Probe<AtomicInteger> begun = new Probe<>(new AtomicInteger());
    Future<Void> streaming =
        context
            .parallelize(range(8), 8)
            .foreachAsync(
                n -> {
                  begun.shared().incrementAndGet();
                  started.countDown();
                  Task.current().whileIdle(reader::join);
                });
    started.await();
    CountDownLatch together = new CountDownLatch(2);

    context
        .parallelize(range(2), 2)
        .foreach(
            n -> {
              together.countDown();
              together.await();
            });

    assertThat(begun.shared()).hasValue(2);
    reader.complete(null);
    streaming.get();
    assertThat(begun.shared()).hasValue(8);
  }

  @Test
  void closingCancelsJobsAndWaitsForTheirTasks() throws Exception {
    GlintContext context = context();
    Future<Long> running = endless(context).repartition(2).countAsync();
    started.await();

    context.close();

    assertThat(ended).hasValue(2);
    assertThatThrownBy(running::get).hasMessageContaining("the context was stopped");
    assertThatThrownBy(() -> context.parallelize(range(1)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void anInterruptCancelsTheJobAndStaysSet() {
    GlintContext context = context();
    Thread caller = Thread.currentThread();
    RDD<Integer> interrupting =
        endless(context)
            .mapPartitions(
                part -> {
                  started.await();
                  caller.interrupt();
                  return part;
                });

    assertThatThrownBy(interrupting::count).hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(ended).hasValue(2);
    assertThat(context.parallelize(range(3)).count()).isEqualTo(3);
  }

  @Test
  void closingEndsEveryThreadOfTheContext() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    GlintContext context = context();
    context.parallelize(range(100)).distinct().count();

    context.close();

    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().matches("glint-(worker.*|reaper)"))
        .allMatch(before::contains);
  }

  @Test
  void noMoreTasksOfAJobRunAtOnceThanThereAreThreads() {
    Probe<AtomicInteger> running = new Probe<>(new AtomicInteger());
    RDD<Integer> peaks =
        context()
            .parallelize(range(40), 40)
            .map(
                n -> {
                  int now = running.shared().incrementAndGet();
                  Thread.sleep(2);
                  running.shared().decrementAndGet();
                  return now;
                });

    assertThat(peaks.max(Comparator.naturalOrder())).isEqualTo(2);
  }

  @Test
  void manyThreadsShareRddsThroughSpillsLossesAndCancellations() throws Exception {
    GlintContext context = contextWithMemory("512k");
    PairRDD<Integer, Integer> shared =
        context
            .parallelize(range(4000), 4)
            .mapToPair(n -> pair(n % 500, 1))
            .partitionBy(new HashPartitioner(3))
            .persist(StorageLevel.MEMORY_AND_DISK);
    List<Callable<Integer>> users = new ArrayList<>();
    for (int user = 0; user < 8; user++) {
      Random random = new Random(user);
      users.add(() -> query(context, shared, random));
    }
    ExecutorService threads = Executors.newFixedThreadPool(users.size());
    try {
      for (Future<Integer> answered : threads.invokeAll(users)) {
        assertThat(answered.get()).isPositive();
      }
    } finally {
      threads.shutdown();
    }
  }

  private int query(GlintContext context, PairRDD<Integer, Integer> shared, Random random)
      throws IOException {
    int answered = 0;
    for (int round = 0; round < Integer.getInteger("soak.rounds", 20); round++) {
      context.setJobGroup("group " + random.nextInt(4), null);
      List<Path> files = spillFiles();
      switch (random.nextInt(10)) {
        case 0 -> context.cancelJobGroup("group 0");
        case 1 -> shared.unpersist().persist(StorageLevel.MEMORY_AND_DISK);
        case 2 ->
            files.stream()
                .skip(random.nextInt(files.size() + 1))
                .limit(1)
                .forEach(file -> file.toFile().delete());
        default -> {}
      }
      try {
        assertThat(
                shared
                    .join(shared.reduceByKey(Integer::sum, 2))
                    .values()
                    .map(Tuple2::_2)
                    .reduce(Integer::sum))
            .isEqualTo(32_000);
        answered++;
      } catch (GlintException e) {
        assertThat(e).hasCauseInstanceOf(CancellationException.class);
      }
    }
    return answered;
  }

  @Test
  void aListenerHearsOfEveryStageAndTaskInOrder() {
    GlintContext context = context();
    List<String> events = new ArrayList<>();
    context.addListener(
        new JobListener() {
          @Override
          public void onJobStart(JobStart event) {
            events.add(event.description());
          }

          @Override
          public void onStageStart(StageStart event) {
            events.add("stage of " + event.tasks());
          }

          @Override
          public void onTaskEnd(TaskEnd event) {
            events.add(event.end().isBefore(event.start()) ? "backwards" : "task");
          }

          @Override
          public void onStageEnd(StageEnd event) {
            events.add("stage " + event.succeeded());
          }

          @Override
          public void onJobEnd(JobEnd event) {
            events.add("job " + event.succeeded());
          }
        });
    context.setJobDescription("dividing");

    assertThatThrownBy(
            () -> context.parallelize(range(4), 2).repartition(1).map(n -> 1 / n).count())
        .isInstanceOf(GlintException.class);
    assertThat(events)
        .containsExactly(
            "dividing",
            "stage of 2",
            "task",
            "task",
            "stage true",
            "stage of 1",
            "task",
            "stage false",
            "job false");
  }

  @Test
  void aLineageMayBeThousandsOfStepsAndStagesDeep() {
    RDD<Integer> rdd = context().parallelize(range(4), 2);
    for (int step = 0; step < 20_000; step++) {
      rdd = step > 19_000 ? rdd.map(n -> n + 1).repartition(2) : rdd.map(n -> n + 1);
    }

    assertThat(rdd.reduce(Integer::sum)).isEqualTo(80_006);
    assertThat(rdd.toDebugString()).endsWith("]").contains("parallelize");
  }
}
