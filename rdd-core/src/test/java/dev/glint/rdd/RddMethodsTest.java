package dev.glint.rdd;

import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.reverseOrder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.glint.rdd.partial.BoundedDouble;
import dev.glint.rdd.partial.PartialResult;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The result of each method that every RDD has, and of those for numbers. */
class RddMethodsTest extends ContextTestBase {
  private GlintContext context;
  private RDD<Integer> numbers;

  @BeforeEach
  void start() {
    context = context();
    numbers = context.parallelize(List.of(1, 2, 3, 4), 2);
  }

  private static int sum(Iterator<Integer> part) {
    return Iterators.toList(part).stream().mapToInt(n -> n).sum();
  }

  @Test
  void anRddDescribesItself() {
    assertThat(numbers.name()).isNull();
    assertThat(numbers.setName("small").name()).isEqualTo("small");
    assertThat(numbers.toString()).contains("small", "[" + numbers.id() + "]");
    assertThat(numbers.map(n -> n).id()).isGreaterThan(numbers.id());
    assertThat(numbers.partitions()).extracting(Partition::index).containsExactly(0, 1);
    assertThat(numbers.rdd().collect()).containsExactly(1, 2, 3, 4);
    assertThat(numbers.mapToDouble(n -> n).rdd().first()).isEqualTo(1.0);
    assertThat(numbers.cache().unpersist(true).getStorageLevel()).isEqualTo(StorageLevel.NONE);
  }

  @Test
  void partitionsAreMappedWithTheirIndex() {
    assertThat(numbers.context()).isSameAs(context);
    assertThat(numbers.mapPartitions(part -> List.of(sum(part)).iterator(), true).collect())
        .containsExactly(3, 7);
    assertThat(
            numbers
                .mapPartitionsWithIndex(
                    (index, part) -> List.of(index + ":" + sum(part)).iterator(), true)
                .collect())
        .containsExactly("0:3", "1:7");
    assertThat(numbers.mapWith(index -> index * 10, true, Integer::sum).collect())
        .containsExactly(1, 2, 13, 14);
    assertThat(numbers.mapWithToPair(index -> index, (n, index) -> pair(index, n)).lookup(1))
        .containsExactly(3, 4);
    assertThat(
            numbers
                .flatMapWith(
                    index -> index, true, (n, index) -> Collections.nCopies(index, n).iterator())
                .collect())
        .containsExactly(3, 4);
    assertThat(context.runJob(numbers, RddMethodsTest::sum)).containsExactly(3, 7);
    assertThat(context.runJob(numbers, RddMethodsTest::sum, new int[] {1})).containsExactly(7);
    LongAccumulator total = context.longAccumulator();
    numbers.foreachPartition(part -> total.add(sum(part)));
    assertThat(List.of(total.sum(), total.count())).containsExactly(10L, 2L);
  }

  @Test
  void elementsAreCombinedAndChosen() {
    assertThat(numbers.aggregate("", (text, n) -> text + n, String::concat)).isEqualTo("1234");
    assertThat(numbers.treeAggregate(0L, (sum, n) -> sum + n, Long::sum, 3)).isEqualTo(10);
    assertThat(numbers.takeOrdered(2, reverseOrder())).containsExactly(4, 3);
    assertThat(numbers.top(2, reverseOrder())).containsExactly(1, 2);
    assertThat(numbers.countApprox(60_000, 0.9).getFinalValue().mean()).isEqualTo(4);
    RDD<Integer> small = numbers.filter(n -> n < 3);
    assertThat(numbers.subtract(small, 1).glom().first()).containsExactlyInAnyOrder(3, 4);
    assertThat(numbers.subtract(small, new HashPartitioner(1)).glom().first())
        .containsExactlyInAnyOrder(3, 4);
    assertThat(context.union(List.of(small, small)).collect()).containsExactly(1, 2, 1, 2);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCommandGetsItsArgumentsAndEnvironment() {
    List<String> first = List.of("sh", "-c", "read n; cat >/dev/null; echo $n$UNIT");
    Map<String, String> unit = Map.of("UNIT", "m");
    assertThat(numbers.pipe(List.of("tr", "1", "9")).collect()).containsExactly("9", "2", "3", "4");
    assertThat(
            List.of(
                numbers.pipe(first, unit),
                numbers.pipe(first, unit, false, 16),
                numbers.pipe(first, unit, false, 16, "UTF-8")))
        .allSatisfy(lines -> assertThat(lines.collect()).containsExactly("1m", "3m"));
  }

  @Test
  void statisticsAreMerged() {
    StatCounter all =
        new StatCounter()
            .merge(2)
            .merge(numbers.mapToDouble(n -> n * 2).filter(x -> x > 2).stats());
    assertThat(
            new double[] {
              all.min(),
              all.max(),
              all.popVariance(),
              all.sampleVariance(),
              all.stdev(),
              all.popStdev()
            })
        .containsExactly(
            new double[] {2, 8, 5, 20 / 3.0, Math.sqrt(5), Math.sqrt(5)}, within(1e-12));
  }

  @Test
  void elementsBecomePairsOrDoubles() {
    assertThat(
            numbers
                .flatMapToPair(n -> Collections.nCopies(n / 2, pair(n, "x")).iterator())
                .keys()
                .collect())
        .containsExactly(2, 3, 4, 4);
    assertThat(
            numbers.flatMapToDouble(n -> Collections.nCopies(n / 3, n / 2.0).iterator()).collect())
        .containsExactly(1.5, 2.0);
    assertThat(
            numbers.mapPartitionsToPair(part -> List.of(pair("s", sum(part))).iterator()).collect())
        .containsExactly(pair("s", 3), pair("s", 7));
    assertThat(numbers.mapPartitionsToDouble(part -> List.of(sum(part) / 2.0).iterator()).collect())
        .containsExactly(1.5, 3.5);
    assertThat(
            numbers
                .mapPartitionsToDouble(part -> List.of(sum(part) / 2.0).iterator(), true)
                .collect())
        .containsExactly(1.5, 3.5);
  }

  @Test
  void aPartitionerIsKeptOnlyOnRequest() {
    PairRDD<Integer, Integer> dealt = numbers.keyBy(n -> n).partitionBy(new HashPartitioner(3));
    assertThat(dealt.mapPartitionsToPair(part -> part, true).partitioner())
        .contains(new HashPartitioner(3));
    assertThat(dealt.mapPartitionsToPair(part -> part, false).partitioner()).isEmpty();
  }

  @Test
  void elementsComeWithAValueOfTheirPartition() {
    assertThat(numbers.mapWithToDouble(index -> index * 10.0, (n, base) -> base + n).collect())
        .containsExactly(1.0, 2.0, 13.0, 14.0);
    assertThat(
            numbers
                .flatMapWithToPair(
                    index -> index,
                    (n, index) -> Collections.nCopies(index, pair(n, index)).iterator())
                .collect())
        .containsExactly(pair(3, 1), pair(4, 1));
    assertThat(
            numbers
                .flatMapWithToDouble(
                    index -> index, (n, index) -> Collections.nCopies(index, n + 0.5).iterator())
                .collect())
        .containsExactly(3.5, 4.5);
  }

  @Test
  void partitionsAndGroups() {
    assertThat(numbers.coalesce(3, false).getNumPartitions()).isEqualTo(2);
    assertThat(numbers.coalesce(3, true).getNumPartitions()).isEqualTo(3);
    assertThat(numbers.coalesce(3, true).collect()).containsExactlyInAnyOrder(1, 2, 3, 4);
    assertThat(numbers.groupBy(n -> n % 2).mapValues(ContextTestBase::toList).collectAsMap())
        .isEqualTo(Map.of(0, List.of(2, 4), 1, List.of(1, 3)));
  }

  @Test
  void samplesWithoutASeed() {
    assertThat(numbers.sample(false, 1).collect()).containsExactly(1, 2, 3, 4);
    assertThat(numbers.sample(false, 0).collect()).isEmpty();
    assertThat(numbers.takeSample(false, 3))
        .hasSize(3)
        .doesNotHaveDuplicates()
        .isSubsetOf(1, 2, 3, 4);
    assertThat(numbers.takeSample(true, 9)).hasSize(9).isSubsetOf(1, 2, 3, 4);
    RDD<Integer>[] parts = numbers.randomSplit(new double[] {1, 0, 1});
    assertThat(parts[1].collect()).isEmpty();
    assertThat(parts[0].union(parts[2]).collect()).containsExactlyInAnyOrder(1, 2, 3, 4);
  }

  @Test
  void actions() throws Exception {
    assertThat(numbers.isEmpty()).isFalse();
    assertThat(numbers.filter(n -> n > 4).isEmpty()).isTrue();
    assertThat(numbers.treeReduce((a, b) -> a * b)).isEqualTo(24);
    assertThat(numbers.min(naturalOrder())).isEqualTo(1);
    assertThat(numbers.min(reverseOrder())).isEqualTo(4);
    assertThat(numbers.collectAsync().get()).containsExactly(1, 2, 3, 4);
    assertThat(numbers.takeAsync(3).get()).containsExactly(1, 2, 3);
    CollectionAccumulator<Integer> sums = context.collectionAccumulator("sums");
    numbers.foreachPartitionAsync(part -> sums.add(sum(part))).get();
    assertThat(sums.value()).containsExactlyInAnyOrder(3, 7);
  }

  @Test
  void approximationsAreExactOnceTheJobHasEnded() {
    RDD<Integer> thirds = numbers.map(n -> n / 2);
    assertThat(thirds.countByValueApprox(60_000).getFinalValue().get(1).mean()).isEqualTo(2);
    assertThat(thirds.countByValueApprox(60_000, 0.9).getFinalValue()).containsOnlyKeys(0, 1, 2);
    DoubleRDD doubles = numbers.mapToDouble(n -> n);
    PartialResult<BoundedDouble> mean = doubles.meanApprox(60_000);
    assertThat(mean).hasToString("(final: [2.500, 2.500])");
    assertThat(doubles.meanApprox(60_000, 0.9).getFinalValue().mean()).isEqualTo(2.5);
    assertThat(doubles.sumApprox(60_000).getFinalValue().low()).isEqualTo(10);
    assertThat(doubles.sumApprox(60_000, 0.9).getFinalValue().high()).isEqualTo(10);
  }

  @Test
  void statisticsOfDoubles() {
    DoubleRDD values =
        context.parallelizeDoubles(List.of(2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0, 9.0), 3);
    assertThat(
            new double[] {
              values.sum(),
              values.min(),
              values.max(),
              values.mean(),
              values.variance(),
              values.popVariance(),
              values.stdev(),
              values.popStdev(),
              values.sampleStdev()
            })
        .containsExactly(
            new double[] {40, 2, 9, 5, 4, 4, 2, 2, Math.sqrt(32 / 7.0)}, within(1e-12));
    assertThat(values.histogram(new Double[] {0.0, 4.5, 9.0}, true)).containsExactly(4, 4);
    assertThat(values.filter(value -> value > 5).sum()).isEqualTo(16);

    StatCounter stats = values.stats();
    assertThat(stats.copy().merge(50).mean()).isCloseTo(10, within(1e-12));
    assertThat(
            new double[] {
              stats.count(), stats.mean(), stats.sum(), stats.variance(), stats.sampleStdev()
            })
        .containsExactly(new double[] {8, 5, 40, 4, Math.sqrt(32 / 7.0)}, within(1e-12));
  }
}
