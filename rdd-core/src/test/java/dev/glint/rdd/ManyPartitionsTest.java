package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.algorithms.PartitionSeeds;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Lineages of thousands of partitions, or of unions. */
class ManyPartitionsTest extends ContextTestBase {
  @Test
  void aUnionInALoopKeepsItsOrderAndSkipsWhatIsEmpty() {
    GlintContext context = context();
    RDD<Integer> all = context.emptyRDD();
    for (int i = 0; i < 20_000; i += 2) {
      all = all.union(context.parallelize(List.of(i, i + 1), 1 + i % 3)).union(context.emptyRDD());
    }
    assertThat(all.collect()).isEqualTo(range(20_000));
  }

  @Test
  void aUnionOfAlikePartitionsInALoopKeepsThem() {
    PairRDD<Integer, Integer> pairs =
        context()
            .parallelize(range(4))
            .mapToPair(n -> new Tuple2<>(n, 1))
            .partitionBy(new HashPartitioner(2));
    PairRDD<Integer, Integer> all = pairs;
    for (int i = 1; i < 5000; i++) {
      all = all.union(pairs);
    }
    assertThat(all.getNumPartitions()).isEqualTo(2);
    assertThat(all.reduceByKey(Integer::sum).values().collect())
        .containsExactly(5000, 5000, 5000, 5000);
  }

  @Test
  void anInnerUnionIsCachedEvenIfThatIsAskedForLater() {
    GlintContext context = context();
    LongAccumulator computed = context.longAccumulator();
    RDD<Integer> counted =
        context
            .parallelize(range(1), 1)
            .map(
                n -> {
                  computed.add(1);
                  return n;
                });
    RDD<Integer> inner = counted.union(counted);
    RDD<Integer> outer = inner.union(context.parallelize(range(1), 1));
    outer.count();
    inner.cache();
    outer.count();
    assertThat(outer.count()).isEqualTo(3);
    assertThat(computed.value()).isEqualTo(4);
  }

  @Test
  void aShuffleAmongThousandsOfTasksKeepsTheOrderOfTheMapTasks() {
    RDD<Integer> numbers = context().parallelize(range(9000), 3000);
    assertThat(
            numbers
                .mapToPair(n -> new Tuple2<>(n % 2999, n))
                .partitionBy(new HashPartitioner(2999))
                .values()
                .collect())
        .isEqualTo(range(9000).stream().sorted(Comparator.comparing(n -> n % 2999)).toList());
  }

  @Test
  void eachPartitionOfASampleHasTheNextSeed() {
    Random seeds = new Random(-42);
    for (int partition = 0; partition < 100; partition++) {
      assertThat(PartitionSeeds.nthLong(-42, partition)).isEqualTo(seeds.nextLong());
    }
  }
}
