package dev.glint.examples;

import dev.glint.rdd.Broadcast;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.LongAccumulator;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.util.List;
import java.util.Map;

/** Shows the common RDD operations, one a line, with their results. */
public final class RddBasics {
  private RddBasics() {}

  public static void main(String[] args) {
    try (GlintContext context = new GlintContext("local[2]", "basics")) {
      elements(context);
      pairs(context);
      laziness(context);
    }
  }

  private static void elements(GlintContext context) {
    RDD<Integer> numbers = context.parallelize(List.of(3, 1, 4, 1, 5, 9), 2);
    show("partitions", numbers.glom().collect());
    show("map", numbers.map(n -> n * n).collect());
    show("filter", numbers.filter(n -> n > 3).collect());
    show("flatMap", numbers.flatMap(n -> List.of(n, -n).iterator()).take(4));
    show("distinct, sortBy", numbers.distinct().sortBy(n -> n, true, 1).collect());
    show("zipWithIndex", numbers.zipWithIndex().take(3));
    show("reduce", numbers.reduce(Integer::sum));
    show("top", numbers.top(2));
    show("stats", numbers.mapToDouble(n -> n).stats());
  }

  private static void pairs(GlintContext context) {
    PairRDD<String, Integer> sold =
        context.parallelizePairs(
            List.of(new Tuple2<>("tea", 2), new Tuple2<>("jam", 1), new Tuple2<>("tea", 5)));
    PairRDD<String, Double> prices = context.parallelizePairs(List.of(new Tuple2<>("tea", 1.5)));
    PairRDD<String, Integer> totals = sold.reduceByKey(Integer::sum);
    show("reduceByKey", totals.sortByKey().collect());
    show("groupByKey", sold.groupByKey().sortByKey().collect());
    show("join", totals.join(prices).collect());
    show("leftOuterJoin", totals.leftOuterJoin(prices).sortByKey().collect());
    System.out.printf("%nThe lineage of that join:%n%s%n%n", totals.join(prices).toDebugString());
  }

  private static void laziness(GlintContext context) {
    Broadcast<Map<Integer, String>> names = context.broadcast(Map.of(1, "one", 2, "two"));
    LongAccumulator lookups = context.longAccumulator();
    RDD<String> words =
        context
            .parallelize(List.of(1, 2, 3))
            .map(
                n -> {
                  lookups.add(1);
                  return names.value().getOrDefault(n, "many");
                })
            .cache();
    show("lookups at first", lookups.value());
    show("collect", words.collect());
    show("count, from cache", words.count());
    show("lookups in all", lookups.value());
  }

  private static void show(String what, Object result) {
    System.out.printf("%-18s %s%n", what, result);
  }
}
