package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Map output is lost, and its task deals out the numbers differently when it runs again. */
class IndeterminateRecoveryTest extends ContextTestBase {
  private static final List<Integer> ALL = range(10_000);

  private final AtomicInteger runs = new AtomicInteger();
  private final AtomicBoolean lost = new AtomicBoolean();

  private RDD<Integer> numbers() {
    return context("spark.master", "local").parallelize(ALL, 2);
  }

  private RDD<Integer> dealtInVaryingOrder() {
    return numbers()
        .mapPartitions(
            part -> {
              List<Integer> values = new ArrayList<>(Iterators.toList(part));
              Collections.shuffle(values, new Random(runs.incrementAndGet()));
              return values.iterator();
            })
        .repartition(4);
  }

  private RDD<Integer> losingOutputAtSecondReducer(RDD<Integer> shuffled) {
    return shuffled.mapPartitionsWithIndex(
        (index, part) -> {
          if (index == 1 && !lost.getAndSet(true)) {
            Internals.freeShuffle(shuffled);
          }
          return part;
        });
  }

  @Test
  void aJobThatHasGivenResultsFailsAndCanBeRunAgain() {
    RDD<Integer> read = losingOutputAtSecondReducer(dealtInVaryingOrder());
    assertThatThrownBy(read::collect).hasMessageContaining("indeterminate");
    assertThat(sorted(read.collect())).isEqualTo(ALL);
  }

  @Test
  void aMapStageThatHasReadTheOldOutputRunsAgain() {
    RDD<Integer> read = losingOutputAtSecondReducer(dealtInVaryingOrder()).repartition(3);
    assertThat(sorted(read.collect())).isEqualTo(ALL);
    assertThat(runs).hasValue(4);
  }

  @Test
  void randomKeysAreFoundOut() {
    Probe<Random> keys = new Probe<>(new Random(1));
    RDD<Integer> salted =
        numbers()
            .mapToPair(n -> pair(keys.shared().nextInt(4), n))
            .partitionBy(new HashPartitioner(4))
            .values();
    assertThat(sorted(losingOutputAtSecondReducer(salted).repartition(2).collect())).isEqualTo(ALL);
  }

  @Test
  void randomKeysAreFoundOutThoughTheyAreCombined() {
    Probe<Random> keys = new Probe<>(new Random(1));
    RDD<Integer> counts =
        numbers()
            .mapToPair(n -> pair(keys.shared().nextInt(4), 1))
            .reduceByKey(Integer::sum, 4)
            .values();
    assertThat(losingOutputAtSecondReducer(counts).repartition(2).reduce(Integer::sum))
        .isEqualTo(ALL.size());
    assertThat(lost).isTrue();
  }

  @Test
  void anIteratorDoesNotGoOnInAnotherDealing() {
    RDD<Integer> dealt = dealtInVaryingOrder();
    Iterator<Integer> values = dealt.toLocalIterator();
    values.next();
    Internals.freeShuffle(dealt);
    assertThatThrownBy(() -> Iterators.count(values)).hasMessageContaining("indeterminate");
  }

  @Test
  void aCacheIsNotFilledFromTwoDealings() {
    RDD<Integer> dealt = dealtInVaryingOrder().cache();
    dealt.first();
    Internals.freeShuffle(dealt);
    assertThat(sorted(dealt.collect())).isEqualTo(ALL);
  }

  @Test
  void aStageThatRepeatsItselfIsRecoveredInMidJob() {
    RDD<Integer> keys = numbers().mapToPair(n -> pair(n, 1)).reduceByKey(Integer::sum).keys();
    assertThat(sorted(losingOutputAtSecondReducer(keys.repartition(4)).collect())).isEqualTo(ALL);
    assertThat(lost).isTrue();
  }

  private static List<Integer> sorted(List<Integer> values) {
    return values.stream().sorted().toList();
  }
}
