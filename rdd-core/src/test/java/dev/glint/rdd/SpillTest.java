package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.memory.MemoryLimitException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each operator, on many times the data that its budget holds. */
class SpillTest extends ContextTestBase {
  private static final int SIZE = 100_000;

  private static RDD<Integer> numbers(GlintContext context) {
    return context.parallelize(range(SIZE), 4);
  }

  @Test
  void aSortIsStableThroughSeveralLevelsOfRuns() {
    Random random = new Random(1);
    List<Tuple2<Long, Integer>> pairs =
        range(SIZE).stream().map(n -> pair(random.nextLong(-500, 500), n)).toList();

    assertThat(contextWithMemory("256k").parallelizePairs(pairs, 3).sortByKey(false, 1).collect())
        .isEqualTo(pairs.stream().sorted(Comparator.comparing(pair -> -pair._1)).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"256k", "256m"})
  void stringsSortAsJavaComparesThem(String limit) {
    Random random = new Random(2);
    String[] starts = {"", "https://example.org/a/long/shared/path/", "鸡鸡鸡鸡鸡", "\u00ff\u00ff"};
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder(starts[random.nextInt(starts.length)]);
      random
          .ints(random.nextInt(12), 0, 6)
          .forEach(c -> text.append("\0a\u00ff\u0100\ud800\uffff".charAt(c)));
      texts.add(text.toString());
    }
    RDD<String> rdd = contextWithMemory(limit).parallelize(texts, 3);

    assertThat(rdd.sortBy(text -> text, true, 3).collect())
        .isEqualTo(texts.stream().sorted().toList());
    assertThat(rdd.sortBy(text -> text, false, 2).collect())
        .isEqualTo(texts.stream().sorted(Comparator.reverseOrder()).toList());
    assertThat(rdd.countByValue()).isEqualTo(Iterators.countEach(texts.iterator()));
  }

  @Test
  void combiningSpillsOnBothSidesOfTheShuffle() throws IOException {
    GlintContext context = contextWithMemory("256k");
    PairRDD<String, Integer> sums =
        numbers(context).mapToPair(n -> pair("k" + n % 50_000, n)).reduceByKey(Integer::sum, 2);

    assertThat(sums.collect())
        .hasSize(50_000)
        .allMatch(sum -> sum._2 == 2 * Integer.parseInt(sum._1.substring(1)) + 50_000);
    assertThat(spillFiles()).hasSize(4);
  }

  @Test
  void oneResultThatOutgrowsTheBudgetNamesTheOperationAndTheSetting() {
    PairRDD<Integer, Set<Integer>> all =
        numbers(contextWithMemory("1m"))
            .keyBy(n -> 0)
            .aggregateByKey(
                new HashSet<>(),
                (set, n) -> {
                  set.add(n);
                  return set;
                },
                (a, b) -> {
                  a.addAll(b);
                  return a;
                });

    assertThatThrownBy(all::count)
        .hasCauseInstanceOf(MemoryLimitException.class)
        .hasMessageContainingAll("one key in aggregateByKey", "glint.memory.limit");
  }

  @Test
  void resultsMayChangeTheirTypeOrBeNull() {
    PairRDD<Integer, Object> mixed =
        context().parallelize(range(90), 1).mapToPair(n -> pair(n % 30, (Object) (long) n));

    Map<Integer, Object> results =
        mixed
            .reduceByKey((a, b) -> b.equals(70L) ? "seventy" : b.equals(71L) ? null : b)
            .collectAsMap();

    assertThat(results)
        .hasSize(30)
        .containsEntry(0, 60L)
        .containsEntry(10, "seventy")
        .containsEntry(11, null);
  }

  @Test
  void aGroupLargerThanMemoryIsReadFromDiskInOrder() {
    PairRDD<Boolean, Iterable<Integer>> groups =
        numbers(contextWithMemory("256k")).groupBy(n -> n >= 10, 1);

    Map<Boolean, Iterable<Integer>> collected = groups.collectAsMap();

    assertThat(collected.get(false)).isInstanceOf(ArrayList.class).isEqualTo(range(10));
    assertThat(collected.get(true) instanceof ArrayList).isFalse();
    assertThat(toList(collected.get(true))).isEqualTo(range(SIZE).subList(10, SIZE));
    assertThat(
            groups
                .persist(StorageLevel.DISK_ONLY)
                .repartition(2)
                .mapValues(g -> toList(g).size())
                .lookup(true))
        .containsExactly(SIZE - 10);
  }

  @Test
  void aJoinStreamsAKeyThatHoldsMostOfEitherSide() throws IOException {
    GlintContext context = contextWithMemory("256k");
    PairRDD<Integer, Integer> skewed = numbers(context).keyBy(n -> n < 100 ? n : 0);
    PairRDD<Integer, String> few =
        context.parallelizePairs(List.of(pair(0, "a"), pair(0, "b"), pair(7, "c"), pair(-1, "d")));

    assertThat(skewed.join(few).count()).isEqualTo(2L * (SIZE - 99) + 1);
    assertThat(few.leftOuterJoin(skewed).count()).isEqualTo(2L * (SIZE - 99) + 2);
    assertThat(few.cartesian(skewed).count()).isEqualTo(4L * SIZE);
  }

  @Test
  void aJobThatFailsWhileSpillingLeavesOnlyItsFinishedShuffle() throws IOException {
    GlintContext context = contextWithMemory("256k");
    RDD<Integer> failing =
        numbers(context)
            .keyBy(n -> 0)
            .join(context.parallelizePairs(List.of(pair(0, 0)), 1), 1)
            .map(p -> 1 / p._2._2);

    assertThatThrownBy(failing::count).hasCauseInstanceOf(ArithmeticException.class);
    dev.glint.core.access.Internals.freeShuffle(failing);
    assertThat(spillFiles()).isEmpty();
    assertThat(memoryUsed(context)).isZero();
  }
}
