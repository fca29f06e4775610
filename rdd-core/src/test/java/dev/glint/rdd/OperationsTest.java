package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.glint.core.lineage.Lineage;
import dev.glint.rdd.partial.BoundedDouble;
import dev.glint.rdd.partial.PartialResult;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.ValueSource;

/** The results of each operation: on threads, and on a backend that gets its stages as bytes. */
@org.junit.jupiter.params.ParameterizedClass
@ValueSource(strings = {"local[2]", ShippingBackend.MASTER})
class OperationsTest extends ContextTestBase {
  @org.junit.jupiter.params.Parameter String master;

  private GlintContext context;
  private RDD<Integer> numbers;
  private PairRDD<Integer, Integer> byRemainder;

  @BeforeEach
  void makeRdds() {
    context = context("spark.master", master);
    numbers = context.parallelize(range(10), 3);
    byRemainder = numbers.keyBy(n -> n % 3);
  }

  @Test
  void partitionsAreSlicedJoinedAndNumbered() {
    assertThat(numbers.glom().collect()).hasToString("[[0, 1, 2], [3, 4, 5], [6, 7, 8, 9]]");
    assertThat(numbers.union(numbers).coalesce(4).glom().map(List::size).collect())
        .containsExactly(3, 7, 3, 7);
    assertThat(numbers.coalesce(List.of(new int[] {1, 0}, new int[] {1})).glom().collect())
        .hasToString("[[3, 4, 5, 0, 1, 2], [3, 4, 5]]");
    assertThat(numbers.repartition(5).glom().map(List::size).collect()).allMatch(size -> size <= 3);
    assertThat(numbers.filter(n -> n % 4 == 0).zipWithIndex().collect())
        .hasToString("[(0,0), (4,1), (8,2)]");
    assertThat(numbers.zipWithUniqueId().values().take(5)).containsExactly(0L, 3L, 6L, 1L, 4L);
    assertThat(numbers.zip(numbers.map(n -> -n)).lookup(4)).containsExactly(-4);
    assertThat(numbers.mapWith(index -> index * 100, Integer::sum).top(2))
        .containsExactly(209, 208);
    assertThat(
            numbers
                .flatMapWith(index -> index, (n, index) -> Collections.nCopies(index, n).iterator())
                .count())
        .isEqualTo(11);
    assertThatThrownBy(numbers.zip(numbers.filter(n -> n > 0))::count)
        .hasMessageContaining("equally many elements");
    assertThatThrownBy(numbers.zip(numbers.coalesce(1))::count)
        .hasMessageContaining("have 3 and 1");
  }

  @Test
  void takeReadsNoMoreThanItNeeds() {
    LongAccumulator read = context.longAccumulator();
    RDD<Integer> counted =
        numbers.map(
            n -> {
              read.add(1);
              return n;
            });

    assertThat(counted.take(4)).isEqualTo(range(4));
    assertThat(read.value()).isEqualTo(4);
    assertThat(counted.toLocalIterator().next()).isZero();
    assertThat(read.value()).isEqualTo(7);
  }

  @Test
  void reductionsApplyTheirZeroOnceForEachPartitionAndOnceMore() {
    RDD<Integer> wide = context.parallelize(range(100), 30);

    assertThat(numbers.map(String::valueOf).reduce(String::concat)).isEqualTo("0123456789");
    assertThat(numbers.fold(100, Integer::sum)).isEqualTo(445);
    assertThat(wide.treeReduce(Integer::sum, 3)).isEqualTo(4950);
    assertThat(wide.treeAggregate(1, Integer::sum, Integer::sum)).isEqualTo(5016);
    assertThat(wide.treeAggregate(1, Integer::sum, Integer::sum, 3, true)).isEqualTo(5019);
    assertThatThrownBy(() -> context.<Integer>emptyRDD().reduce(Integer::sum))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void keyedOperationsKeepTheOrderOfValues() {
    PairRDD<Integer, String> names =
        context.parallelizePairs(List.of(pair(1, "one"), pair(5, "five")));

    assertThat(byRemainder.groupByKey().lookup(0)).hasToString("[[0, 3, 6, 9]]");
    assertThat(
            byRemainder
                .aggregateByKey(new StringBuilder(), StringBuilder::append, StringBuilder::append)
                .lookup(1))
        .hasToString("[147]");
    assertThat(byRemainder.sortByKey(false).values().collect())
        .containsExactly(2, 5, 8, 1, 4, 7, 0, 3, 6, 9);
    assertThat(
            byRemainder
                .rightOuterJoin(names)
                .mapValues(v -> v._1.orElse(0) + v._2)
                .values()
                .collect())
        .containsExactly("1one", "4one", "7one", "0five");
    assertThat(byRemainder.cogroup(names, names).lookup(5)).hasToString("[([],[five],[five])]");
    assertThat(
            byRemainder
                .repartitionAndSortWithinPartitions(new HashPartitioner(2))
                .keys()
                .glom()
                .first())
        .containsExactly(0, 0, 0, 0, 2, 2, 2);
    assertThat(byRemainder.filterByRange(1, 2).countByKey()).isEqualTo(Map.of(1, 3L, 2, 3L));
    assertThat(names.cartesian(numbers).count()).isEqualTo(20);
  }

  @Test
  void rddsPartitionedAlikeAreNotShuffledAgain() {
    PairRDD<Integer, Integer> partitioned = byRemainder.partitionBy(new HashPartitioner(4));
    PairRDD<Integer, ?> result =
        partitioned
            .union(partitioned)
            .distinct()
            .join(partitioned.reduceByKey(Integer::sum))
            .groupByKey();

    assertThat(Lineage.inputsOfStage(result.node, node -> false))
        .isEqualTo(partitioned.node.shuffles());
    assertThat(result.lookup(2))
        .hasSize(1)
        .first()
        .asString()
        .contains("(2,15)", "(5,15)", "(8,15)");
    assertThat(result.partitioner()).contains(new HashPartitioner(4));
    assertThat(new Tuple2<>(1, "a").hashCode()).isEqualTo(1971805870);
  }

  @Test
  void samplesRepeatForASeedAndHaveTheirSize() {
    RDD<Integer> twenty = context.parallelize(range(20), 4);
    RDD<Integer> many = context.parallelize(range(10_000), 4);
    Map<Integer, Double> fractions = Map.of(0, 0.25, 1, 0.0011);

    assertThat(twenty.sample(false, 0.6, 42).collect())
        .containsExactly(0, 1, 2, 5, 6, 7, 9, 10, 12, 13, 14, 16, 17, 18);
    assertThat(many.sample(false, 0.1, 1).count()).isBetween(900L, 1100L);
    assertThat(many.sample(true, 3, 1).count()).isBetween(29_400L, 30_600L);
    assertThat(many.takeSample(false, 50, 1)).hasSize(50).doesNotHaveDuplicates();
    assertThat(twenty.takeSample(true, 50, 1)).hasSize(50);
    assertThat(context.union(many.randomSplit(new double[] {1, 2, 3}, 1)).takeOrdered(20_000))
        .isEqualTo(range(10_000));
    for (boolean withReplacement : new boolean[] {false, true}) {
      assertThat(
              many.keyBy(n -> n % 2).sampleByKeyExact(withReplacement, fractions, 1).countByKey())
          .isEqualTo(Map.of(0, 1250L, 1, 6L));
      assertThat(
              many.keyBy(n -> n % 2).sampleByKey(withReplacement, fractions, 1).countByKey().get(0))
          .isBetween(1130L, 1370L);
    }
    assertThat(many.union(many).countApproxDistinct(0.02)).isBetween(9500L, 10_500L);
  }

  @Test
  void numbersHaveStatisticsAndHistograms() {
    DoubleRDD doubles = numbers.mapToDouble(n -> n);

    assertThat(doubles.stats())
        .hasToString("(count: 10, mean: 4.500000, stdev: 2.872281, max: 9.000000, min: 0.000000)");
    assertThat(doubles.sampleVariance()).isCloseTo(82.5 / 9, within(1e-12));
    assertThat(doubles.histogram(3)._1).containsExactly(0, 3, 6, 9);
    assertThat(doubles.histogram(3)._2).containsExactly(3, 3, 4);
    assertThat(doubles.histogram(new double[] {1, 2, 8})).containsExactly(1, 7);
  }

  @Test
  void anApproximateCountScalesUpWhatWasDoneInTime() {
    RDD<Integer> slow =
        context
            .parallelize(range(400), 4)
            .map(
                n -> {
                  Thread.sleep(n == 399 ? 1200 : 0);
                  return n;
                });

    PartialResult<BoundedDouble> count = slow.countApprox(600);

    assertThat(count.isInitialValueFinal()).isFalse();
    assertThat(400.0).isBetween(count.initialValue().low(), count.initialValue().high());
    assertThat(count.getFinalValue()).isEqualTo(new BoundedDouble(400, 1, 400, 400));
  }

  @Test
  void filesCheckpointsAndBroadcastsReachTheTasks(@TempDir Path folder) {
    Broadcast<Integer> factor = context.broadcast(10);
    numbers.map(n -> n * factor.value()).saveAsTextFile(folder + "/text");
    context.setCheckpointDir(folder + "/checkpoints");
    RDD<Integer> read = context.textFile(folder + "/text").map(Integer::valueOf);
    read.checkpoint();

    assertThat(read.reduce(Integer::sum)).isEqualTo(450);
    assertThat(read.isCheckpointed()).isTrue();
    assertThat(read.top(1)).containsExactly(90);
    assertThat(context.wholeTextFiles(folder + "/text").values().first()).isEqualTo("0\n10\n20\n");
    factor.destroy();
    assertThatThrownBy(factor::value).hasMessageContaining("destroyed");
  }
}
