package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.function.Function2;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PersistenceTest extends ContextTestBase {
  private final AtomicInteger computed = new AtomicInteger();

  private RDD<List<String>> persisted(GlintContext context, int size, String level) {
    Probe<AtomicInteger> counter = new Probe<>(computed);
    return context
        .parallelize(range(size), 8)
        .<List<String>>map(
            n -> {
              counter.shared().incrementAndGet();
              return new ArrayList<>(List.of("number " + n));
            })
        .persist(StorageLevel.fromString(level));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MEMORY_ONLY",
        "MEMORY_ONLY_SER",
        "MEMORY_AND_DISK",
        "MEMORY_AND_DISK_SER",
        "DISK_ONLY"
      })
  void eachLevelKeepsItsPartitionsWhereItSays(String level) throws IOException {
    GlintContext context = context();
    RDD<List<String>> rdd = persisted(context, 1000, level);
    List<List<String>> first = rdd.collect();

    assertThat(rdd.collect()).isEqualTo(first);
    assertThat(computed).hasValue(1000);
    assertThat(memoryUsed(context) > 0).isEqualTo(level.contains("MEMORY"));
    assertThat(spillFiles()).hasSize(level.equals("DISK_ONLY") ? 8 : 0);
    RDD<Integer> identities = rdd.map(System::identityHashCode);
    assertThat(identities.collect().equals(identities.collect()))
        .isEqualTo(rdd.getStorageLevel().deserialized());

    evictAll(context);
    assertThat(rdd.collect()).isEqualTo(first);
    assertThat(computed).hasValue(level.contains("DISK") ? 1000 : 2000);

    rdd.unpersist();
    assertThat(memoryUsed(context)).isZero();
    assertThat(spillFiles()).isEmpty();
    assertThat(context.getPersistentRDDs()).isEmpty();
  }

  @Test
  void anRddLargerThanMemoryKeepsThePartitionsThatFit() {
    GlintContext context = context("glint.memory.limit", "1m", "spark.master", "local");
    RDD<List<String>> rdd = persisted(context, 16_000, "MEMORY_ONLY");

    assertThat(rdd.count()).isEqualTo(16_000);
    assertThat(rdd.map(list -> list.get(0)).collect())
        .isEqualTo(range(16_000).stream().map(n -> "number " + n).toList());
    assertThat(computed.get()).isBetween(18_000, 30_000);
    assertThat(memoryUsed(context)).isLessThanOrEqualTo(1 << 20);
  }

  @Test
  void whatAllElementsShareIsNotCountedForEach() {
    GlintContext context = context();
    double[] model = new double[100_000];

    context.parallelize(range(10_000), 1).map(n -> pair(n, model)).cache().count();

    assertThat(memoryUsed(context)).isBetween(1_000_000L, 1_500_000L);
  }

  @Test
  void tasksThatNeedTheSamePartitionComputeItOnce() {
    RDD<List<String>> rdd = persisted(context(), 40, "MEMORY_ONLY");

    assertThat(rdd.cartesian(rdd).count()).isEqualTo(1600);
    assertThat(computed).hasValue(40);
  }

  @Test
  void changingArgumentsAndResultsAffectsNoLaterJob() {
    GlintContext context = context();
    List<Tuple2<Integer, List<Integer>>> input = new ArrayList<>();
    range(4).forEach(n -> input.add(pair(0, new ArrayList<>(List.of(n)))));
    Function2<List<Integer>, List<Integer>, List<Integer>> append =
        (a, b) -> {
          a.addAll(b);
          return a;
        };
    PairRDD<Integer, List<Integer>> merged = context.parallelizePairs(input, 2).reduceByKey(append);

    assertThat(merged.lookup(0)).containsExactly(range(4));
    merged.cache().lookup(0).get(0).clear();
    assertThat(merged.lookup(0)).containsExactly(range(4));
    assertThat(input.get(0)._2).containsExactly(0);
  }

  @Test
  void blocksGoWhenTheirRddIsUnreachable() throws Exception {
    GlintContext context = context();
    persisted(context, 1000, "DISK_ONLY").repartition(2).cache().count();
    assertThat(memoryUsed(context)).isPositive();

    while (memoryUsed(context) > 0 || !spillFiles().isEmpty()) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(context.getPersistentRDDs()).isEmpty();
  }

  @Test
  void aLevelCannotBeChangedWhileItHolds() {
    RDD<List<String>> rdd = persisted(context(), 1, "MEMORY_ONLY").cache();

    assertThatThrownBy(() -> rdd.persist(StorageLevel.DISK_ONLY))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(rdd.unpersist().persist(StorageLevel.DISK_ONLY).getStorageLevel())
        .isSameAs(StorageLevel.DISK_ONLY);
  }
}
