package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.glint.core.access.Internals;
import dev.glint.core.memory.MemoryLimitException;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.memory.SizedValue;
import dev.glint.core.task.Cancellation;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class SchedulerTest {
  private final GlintContext context = new GlintContext("local[2]", "test");

  @AfterEach
  void closesWithNothingHeld() {
    context.close();
    assertThat(Internals.memoryPool(context).used()).isZero();
  }

  private record Payload(int number, byte[] bytes) implements SizedValue {
    @Override
    public long sizeInBytes() {
      return bytes.length;
    }
  }

  @Test
  void sizedValuesCrossAShuffleByReferenceAndInMapOrder() {
    List<Payload> payloads =
        IntStream.range(0, 12).mapToObj(i -> new Payload(i, new byte[10_000])).toList();
    PairRDD<Integer, Payload> shuffled =
        context
            .parallelize(payloads, 4)
            .keyBy(p -> p.number() % 3 == 0 ? 0 : 1)
            .partitionBy(new HashPartitioner(2));

    long[] sizes = Internals.runMapStage(shuffled);

    assertThat(sizes[0]).isBetween(40_000L, 42_000L);
    assertThat(sizes[1]).isBetween(80_000L, 82_000L);
    assertThat(Internals.memoryPool(context).used()).isEqualTo(sizes[0] + sizes[1]);
    assertThat(shuffled.values().collectPartitions(new int[] {0})[0])
        .containsExactly(payloads.get(0), payloads.get(3), payloads.get(6), payloads.get(9));
    Internals.freeShuffle(shuffled);
    assertThat(Internals.memoryPool(context).used()).isZero();
    assertThat(shuffled.count()).isEqualTo(12);
  }

  @Test
  void blocksGiveWayToAnOperatorThatNeedsTheMemory() {
    PairRDD<Integer, Payload> shuffled =
        context
            .parallelize(List.of(1, 2, 3), 3)
            .mapToPair(i -> new Tuple2<>(i, new Payload(i, new byte[100_000])))
            .partitionBy(new HashPartitioner(1));
    shuffled.count();
    MemoryPool budget = Internals.memoryPool(context);

    budget.reserve(budget.limit(), "The test");
    assertThatThrownBy(() -> budget.reserve(10, "The join"))
        .isInstanceOf(MemoryLimitException.class)
        .hasMessageContainingAll("The join", "glint.memory.limit");
    assertThat(shuffled.values().map(Payload::number).collect()).containsExactly(1, 2, 3);
    budget.release(budget.limit());
  }

  @Test
  void aFailureEndsTheOtherTasksBeforeTheJobReturns() {
    CountDownLatch sleeping = new CountDownLatch(1);
    Probe<List<String>> ended = new Probe<>(new CopyOnWriteArrayList<>());
    Probe<RuntimeException> failure = new Probe<>(new IllegalStateException("bad record"));
    RDD<Integer> rdd =
        context
            .parallelize(List.of(0, 1), 2)
            .map(
                i -> {
                  if (i == 0) {
                    TaskContext.get()
                        .addTaskCompletionListener(task -> ended.shared().add("first added"));
                    TaskContext.get()
                        .addTaskCompletionListener(task -> ended.shared().add("last added"));
                    sleeping.countDown();
                    Thread.sleep(60_000);
                  }
                  sleeping.await();
                  throw failure.shared();
                });

    assertThat(catchThrowable(rdd::count))
        .isInstanceOf(GlintException.class)
        .cause()
        .isSameAs(failure.shared());
    assertThat(ended.shared()).containsExactly("last added", "first added");
    assertThat(context.parallelize(List.of(1, 2, 3)).count()).isEqualTo(3);
  }

  @Test
  void aCancellationCoversLaterJobsToo() {
    Cancellation query = new Cancellation();
    RDD<Integer> endless =
        context
            .parallelize(List.of(1), 1)
            .flatMap(
                i -> {
                  query.cancel("the user asked");
                  return Stream.generate(() -> i).iterator();
                });
    try (Cancellation.Binding bound = query.bind()) {
      assertThatThrownBy(endless::count)
          .hasMessageContaining("the user asked")
          .hasCauseInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> context.parallelize(List.of(1)).count())
          .hasMessageContaining("the user asked");
    }
    assertThat(context.parallelize(List.of(1)).count()).isEqualTo(1);
  }
}
