package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.function.Function2;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The result, and the number of partitions, of each method for pairs. */
class PairMethodsTest extends ContextTestBase {
  private PairRDD<String, Integer> left;
  private PairRDD<String, Integer> right;

  @BeforeEach
  void start() {
    GlintContext context = context();
    left = context.parallelizePairs(List.of(pair("b", 2), pair("a", 1), pair("a", 3)), 2);
    right = context.parallelizePairs(List.of(pair("b", 20), pair("c", 30)), 2);
  }

  /** The number of partitions, and then the pairs in the order of their text. */
  private static String text(PairRDD<String, ?> pairs) {
    return pairs.getNumPartitions()
        + " "
        + pairs.map(String::valueOf).collect().stream().sorted().toList();
  }

  @Test
  void combining() {
    Function2<String, Integer, String> append = (text, n) -> text + n;
    assertThat(text(left.combineByKey(String::valueOf, append, String::concat)))
        .isEqualTo("2 [(a,13), (b,2)]");
    assertThat(text(left.combineByKey(String::valueOf, append, String::concat, 3)))
        .isEqualTo("3 [(a,13), (b,2)]");
    assertThat(
            text(
                left.combineByKey(String::valueOf, append, String::concat, new HashPartitioner(4))))
        .isEqualTo("4 [(a,13), (b,2)]");
    assertThat(text(left.foldByKey(100, Integer::sum))).isEqualTo("2 [(a,104), (b,102)]");
  }

  @Test
  void outerJoinsAndSubtraction() {
    assertThat(text(left.leftOuterJoin(right, 3)))
        .isEqualTo("3 [(a,(1,Optional.empty)), (a,(3,Optional.empty)), (b,(2,Optional[20]))]");
    assertThat(text(left.rightOuterJoin(right, 3)))
        .isEqualTo("3 [(b,(Optional[2],20)), (c,(Optional.empty,30))]");
    assertThat(text(left.filter(pair -> pair._2 < 3).fullOuterJoin(right, 3)))
        .isEqualTo(
            "3 [(a,(Optional[1],Optional.empty)), (b,(Optional[2],Optional[20])), (c,(Optional.empty,Optional[30]))]");
    assertThat(text(left.subtractByKey(right, 3))).isEqualTo("3 [(a,1), (a,3)]");
  }

  @Test
  void cogroupsOfTwoThreeAndFour() {
    PairRDD<String, Integer> negated = right.mapValues(n -> -n);
    PairRDD<String, Integer> tenfold = left.mapValues(n -> n * 10);
    String two = " [(a,([1, 3],[])), (b,([2],[20])), (c,([],[30]))]";
    assertThat(text(left.groupWith(right))).isEqualTo(2 + two);
    assertThat(text(left.cogroup(right, 3))).isEqualTo(3 + two);
    String three = " [(a,([1, 3],[],[])), (b,([2],[20],[-20])), (c,([],[30],[-30]))]";
    assertThat(text(left.groupWith(right, negated))).isEqualTo(2 + three);
    assertThat(text(left.cogroup(right, negated, 3))).isEqualTo(3 + three);
    String four =
        " [(a,([1, 3],[],[],[10, 30])), (b,([2],[20],[-20],[20])), (c,([],[30],[-30],[]))]";
    assertThat(text(left.groupWith(right, negated, tenfold))).isEqualTo(2 + four);
    assertThat(text(left.cogroup(right, negated, tenfold))).isEqualTo(2 + four);
    assertThat(text(left.cogroup(right, negated, tenfold, 3))).isEqualTo(3 + four);
    assertThat(text(left.cogroup(right, negated, tenfold, new HashPartitioner(4))))
        .isEqualTo(4 + four);
  }

  @Test
  void aPartitionerIsKept() {
    Partitioner three = new HashPartitioner(3);
    String sums = "3 [(a,4), (b,2)]";
    assertThat(text(left.reduceByKey(three, Integer::sum))).isEqualTo(sums);
    assertThat(text(left.foldByKey(0, 3, Integer::sum))).isEqualTo(sums);
    assertThat(text(left.foldByKey(0, three, Integer::sum))).isEqualTo(sums);
    assertThat(text(left.aggregateByKey(0L, three, (sum, n) -> sum + n, Long::sum)))
        .isEqualTo(sums);
    assertThat(text(left.groupByKey(three))).isEqualTo("3 [(a,[1, 3]), (b,[2])]");
    assertThat(text(left.join(right, three))).isEqualTo("3 [(b,(2,20))]");
    assertThat(text(left.leftOuterJoin(right, three)))
        .isEqualTo(text(left.leftOuterJoin(right, 3)));
    assertThat(text(left.rightOuterJoin(right, three)))
        .isEqualTo(text(left.rightOuterJoin(right, 3)));
    assertThat(text(left.fullOuterJoin(right, three)))
        .isEqualTo(text(left.fullOuterJoin(right, 3)));
    assertThat(text(left.cogroup(right, three))).isEqualTo(text(left.cogroup(right, 3)));
    assertThat(text(left.cogroup(right, right, three)))
        .isEqualTo(text(left.cogroup(right, right, 3)));
    assertThat(text(left.subtractByKey(right, three))).isEqualTo("3 [(a,1), (a,3)]");
    assertThat(left.reduceByKeyLocally(Integer::sum)).isEqualTo(Map.of("a", 4, "b", 2));
    assertThat(text(PairRDD.fromJavaRDD(right.map(entry -> entry))))
        .isEqualTo("2 [(b,20), (c,30)]");
  }

  @Test
  void counting() {
    PairRDD<String, Integer> twice = left.union(left).coalesce(2);
    assertThat(text(twice.countApproxDistinctByKey(0.01))).isEqualTo("2 [(a,2), (b,1)]");
    assertThat(text(twice.countApproxDistinctByKey(0.01, 3))).isEqualTo("3 [(a,2), (b,1)]");
    assertThat(text(twice.countApproxDistinctByKey(0.01, new HashPartitioner(4))))
        .isEqualTo("4 [(a,2), (b,1)]");
    assertThat(twice.countByKeyApprox(60_000).getFinalValue().get("a").mean()).isEqualTo(4);
    assertThat(twice.countByKeyApprox(60_000, 0.9).getFinalValue().get("b").mean()).isEqualTo(2);
  }

  @Test
  void sorting() {
    Comparator<String> down = Comparator.reverseOrder();
    assertThat(left.sortByKey(down, true, 1).keys().glom().collect())
        .containsExactly(List.of("b", "a", "a"));
    assertThat(
            left.repartitionAndSortWithinPartitions(new HashPartitioner(1), down)
                .values()
                .collect())
        .containsExactly(2, 1, 3);
    assertThat(text(right.filterByRange(down, "z", "c"))).isEqualTo("2 [(c,30)]");
    assertThat(left.sortByKey().values().collect()).containsExactly(1, 3, 2);
    assertThat(left.sortByKey(Comparator.reverseOrder()).keys().collect())
        .containsExactly("b", "a", "a");
    assertThat(left.sortByKey(Comparator.reverseOrder(), false).keys().collect())
        .containsExactly("a", "a", "b");
  }

  @Test
  void samplingWithoutASeed() {
    assertThat(left.sampleByKey(false, Map.of("a", 1.0, "b", 0.0)).values().collect())
        .containsExactly(1, 3);
    assertThat(left.sampleByKeyExact(false, Map.of("a", 0.5, "b", 1.0)).countByKey())
        .isEqualTo(Map.of("a", 1L, "b", 1L));
  }

  @Test
  void partitioners() {
    RangePartitioner<String, Integer> ascending = new RangePartitioner<>(2, right);
    RangePartitioner<String, Integer> descending = new RangePartitioner<>(2, right, false);
    assertThat(List.of(ascending.getPartition("a"), ascending.getPartition("z")))
        .containsExactly(0, 1);
    assertThat(List.of(descending.getPartition("a"), descending.getPartition("z")))
        .containsExactly(1, 0);
    assertThat(ascending)
        .hasToString("RangePartitioner(2)")
        .hasSameHashCodeAs(new RangePartitioner<>(2, right));
    assertThat(new HashPartitioner(3))
        .hasToString("HashPartitioner(3)")
        .hasSameHashCodeAs(new HashPartitioner(3));
  }

  @Test
  void tuples() {
    assertThat(Tuple2.apply(1, "a").swap()).isEqualTo(pair("a", 1));
    Tuple3<Integer, Integer, Integer> three = Tuple3.apply(1, 2, 3);
    assertThat(List.of(three._1(), three._2(), three._3())).containsExactly(1, 2, 3);
    assertThat(three).hasSameHashCodeAs(Tuple3.apply(1L, 2L, 3L));
    Tuple4<Integer, Integer, Integer, Integer> four = Tuple4.apply(1, 2, 3, 4);
    assertThat(List.of(four._1(), four._2(), four._3(), four._4())).containsExactly(1, 2, 3, 4);
    assertThat(four).hasToString("(1,2,3,4)").hasSameHashCodeAs(Tuple4.apply(1L, 2L, 3L, 4L));
    Tuple5<Integer, Integer, Integer, Integer, Integer> five = Tuple5.apply(1, 2, 3, 4, 5);
    assertThat(List.of(five._1(), five._2(), five._3(), five._4(), five._5()))
        .containsExactly(1, 2, 3, 4, 5);
  }
}
