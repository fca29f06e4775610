package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.access.Internals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Runs random chains of operations on an RDD and on a plain list, and compares the results. */
class RandomChainTest {
  private static final Comparator<Tuple2<Object, Long>> ANY_FIXED_ORDER =
      Comparator.comparing((Tuple2<Object, Long> pair) -> String.valueOf(pair._1))
          .thenComparing(pair -> pair._2);

  private enum Step {
    MAP,
    FILTER,
    FLAT_MAP,
    UNION,
    DISTINCT,
    REPARTITION,
    COALESCE,
    PARTITION_BY,
    PERSIST,
    SORT,
    REDUCE,
    AGGREGATE,
    GROUP,
    JOIN,
    FULL_JOIN,
    COGROUP,
    SUBTRACT,
    SUBTRACT_BY_KEY,
    INTERSECTION
  }

  private record Chain(PairRDD<Object, Long> rdd, List<Tuple2<Object, Long>> list) {}

  private record Id(int number) implements Serializable {}

  @Property(tries = 120, seed = "1")
  void anRddActsAsAList(
      @ForAll @Size(max = 6) List<Step> steps,
      @ForAll @IntRange(max = 1500) int size,
      @ForAll boolean spills,
      @ForAll boolean serializes,
      @ForAll long seed) {
    GlintConf conf =
        new GlintConf(false)
            .setMaster("local[2]")
            .set("glint.memory.limit", spills ? "48k" : "64m")
            .set("glint.checkSerializable", "" + serializes);
    GlintContext context = new GlintContext(conf);
    try (context) {
      Random random = new Random(seed);
      Chain chain = source(context, size, random);
      for (Step step : steps) {
        if (chain.list.size() < 5000) {
          chain =
              apply(
                  step,
                  chain,
                  source(context, random.nextInt(200), random),
                  1 + random.nextInt(4),
                  random);
        }
      }
      assertThat(sorted(chain.rdd.collect())).isEqualTo(sorted(chain.list));
      assertThat(chain.rdd.count()).isEqualTo(chain.list.size());
    }
    assertThat(Internals.memoryPool(context).used()).isZero();
  }

  /** Keys of every kind that is stored in its own way, with hashes that collide. */
  private static Object key(long number) {
    int n = (int) Math.floorMod(number, 400L);
    return switch (n % 8) {
      case 0 -> n == 0 ? null : n;
      case 1 -> "L" + n + "é";
      case 2 -> "a key too long to be packed " + n;
      case 3 -> (n % 16 == 3 ? "Aa" : "BB") + n / 16;
      case 4 -> new Id(n);
      case 5 -> new Tuple2<>("鸡", n);
      case 6 -> -1L - n;
      default -> n + 0.5;
    };
  }

  private static Chain source(GlintContext context, int size, Random random) {
    List<Tuple2<Object, Long>> list = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      list.add(
          new Tuple2<>(key(random.nextInt(1 + random.nextInt(400))), (long) random.nextInt(4)));
    }
    return new Chain(context.parallelizePairs(list, 1 + random.nextInt(4)), list);
  }

  private static Chain apply(Step step, Chain chain, Chain other, int parts, Random random) {
    PairRDD<Object, Long> rdd = chain.rdd;
    List<Tuple2<Object, Long>> list = chain.list;
    Map<Object, List<Long>> left = groups(list);
    Map<Object, List<Long>> right = groups(other.list);
    return switch (step) {
      case MAP ->
          chain(rdd.mapToPair(RandomChainTest::rekey), list.stream().map(RandomChainTest::rekey));
      case FILTER ->
          chain(rdd.filter(p -> p._2 % 3 != 0), list.stream().filter(p -> p._2 % 3 != 0));
      case FLAT_MAP ->
          chain(
              rdd.flatMapValues(v -> List.of(v, v + 1).iterator()),
              list.stream().flatMap(p -> Stream.of(p, new Tuple2<>(p._1, p._2 + 1))));
      case UNION -> chain(rdd.union(other.rdd), Stream.concat(list.stream(), other.list.stream()));
      case DISTINCT -> chain(rdd.distinct(parts), list.stream().distinct());
      case REPARTITION -> new Chain(rdd.repartition(parts), list);
      case COALESCE -> new Chain(rdd.coalesce(parts), list);
      case PARTITION_BY -> new Chain(rdd.partitionBy(new HashPartitioner(parts)), list);
      case PERSIST ->
          new Chain(
              rdd.unpersist()
                  .persist(
                      List.of(
                              StorageLevel.MEMORY_ONLY,
                              StorageLevel.MEMORY_ONLY_SER,
                              StorageLevel.MEMORY_AND_DISK,
                              StorageLevel.DISK_ONLY)
                          .get(random.nextInt(4))),
              list);
      case SORT -> {
        PairRDD<Object, Long> sorted = rdd.sortBy(p -> p._1 + " " + p._2, true, parts);
        assertThat(sorted.map(p -> p._1 + " " + p._2).collect()).isSorted();
        yield new Chain(sorted, list);
      }
      case REDUCE -> chain(rdd.reduceByKey(Long::sum), sums(left));
      case AGGREGATE ->
          chain(
              rdd.aggregateByKey(
                      new ArrayList<Long>(),
                      parts,
                      (all, v) -> {
                        all.add(v);
                        return all;
                      },
                      (a, b) -> {
                        a.addAll(b);
                        return a;
                      })
                  .mapValues(RandomChainTest::sum),
              sums(left));
      case GROUP -> chain(rdd.groupByKey(parts).mapValues(RandomChainTest::sum), sums(left));
      case JOIN ->
          chain(
              rdd.join(other.rdd).mapValues(v -> 10 * v._1 + v._2),
              product(left, right, List.of()));
      case FULL_JOIN ->
          chain(
              rdd.fullOuterJoin(other.rdd).mapValues(v -> 10 * v._1.orElse(7L) + v._2.orElse(7L)),
              product(left, right, List.of(7L)));
      case COGROUP ->
          chain(
              rdd.cogroup(other.rdd).mapValues(v -> 10 * sum(v._1) + sum(v._2)),
              keys(left, right)
                  .map(
                      k ->
                          new Tuple2<>(
                              k,
                              10 * sum(left.getOrDefault(k, List.of()))
                                  + sum(right.getOrDefault(k, List.of())))));
      case SUBTRACT ->
          chain(rdd.subtract(other.rdd), list.stream().filter(p -> !other.list.contains(p)));
      case SUBTRACT_BY_KEY ->
          chain(rdd.subtractByKey(other.rdd), list.stream().filter(p -> !right.containsKey(p._1)));
      case INTERSECTION ->
          chain(rdd.intersection(other.rdd), list.stream().distinct().filter(other.list::contains));
    };
  }

  private static Chain chain(PairRDD<Object, Long> rdd, Stream<Tuple2<Object, Long>> pairs) {
    return new Chain(rdd, pairs.toList());
  }

  private static Tuple2<Object, Long> rekey(Tuple2<Object, Long> pair) {
    return new Tuple2<>(key(Objects.hashCode(pair._1) + pair._2), pair._2);
  }

  private static Map<Object, List<Long>> groups(List<Tuple2<Object, Long>> pairs) {
    Map<Object, List<Long>> groups = new HashMap<>();
    pairs.forEach(pair -> groups.computeIfAbsent(pair._1, key -> new ArrayList<>()).add(pair._2));
    return groups;
  }

  private static long sum(Iterable<Long> values) {
    long sum = 0;
    for (long value : values) {
      sum += value;
    }
    return sum;
  }

  private static Stream<Tuple2<Object, Long>> sums(Map<Object, List<Long>> groups) {
    return groups.entrySet().stream()
        .map(group -> new Tuple2<>(group.getKey(), sum(group.getValue())));
  }

  private static Stream<Object> keys(Map<Object, List<Long>> left, Map<Object, List<Long>> right) {
    return Stream.concat(left.keySet().stream(), right.keySet().stream()).distinct();
  }

  private static Stream<Tuple2<Object, Long>> product(
      Map<Object, List<Long>> left, Map<Object, List<Long>> right, List<Long> missing) {
    return keys(left, right)
        .flatMap(
            key ->
                left.getOrDefault(key, missing).stream()
                    .flatMap(
                        a ->
                            right.getOrDefault(key, missing).stream()
                                .map(b -> new Tuple2<>(key, 10 * a + b))));
  }

  private static List<Tuple2<Object, Long>> sorted(List<Tuple2<Object, Long>> pairs) {
    return pairs.stream().sorted(ANY_FIXED_ORDER).toList();
  }
}
