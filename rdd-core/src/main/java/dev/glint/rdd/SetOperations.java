package dev.glint.rdd;

import dev.glint.core.keyed.CombinedPairs;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.UnionNode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Operations that treat RDDs as sets or bags of elements. */
final class SetOperations {
  private SetOperations() {}

  static <T> RDD<T> union(GlintContext context, List<? extends JavaRDDLike<T, ?>> rdds) {
    List<Node<T>> nodes = new ArrayList<>();
    Partitioner common = rdds.isEmpty() ? null : rdds.get(0).partitioner;
    for (JavaRDDLike<T, ?> rdd : rdds) {
      nodes.add(rdd.nodeIn(context));
      if (common != null && !common.equals(rdd.partitioner)) {
        common = null;
      }
    }
    return new RDD<>(context, new UnionNode<>(nodes, common != null), common);
  }

  static <T> RDD<T> distinct(JavaRDDLike<T, ?> rdd, int partitions) {
    Combining<Integer, Integer> any =
        new Combining<>("distinct", mark -> mark, (a, b) -> a, (a, b) -> a);
    if (rdd.partitioner == null || partitions != rdd.getNumPartitions()) {
      return KeyedOperations.combine(marked(rdd), any, new HashPartitioner(partitions)).keys();
    }
    // Equal pairs have equal keys, so they are in one partition already.
    return rdd.transform(
        "distinct",
        true,
        (elements, index, task) -> {
          Iterator<Tuple2<T, Integer>> marked = Iterators.map(elements, SetOperations::mark);
          return Iterators.map(
              CombinedPairs.<Tuple2<T, Integer>>ofValues(marked, any, task), pair -> pair._1);
        });
  }

  static <T> RDD<T> intersection(JavaRDDLike<T, ?> left, JavaRDDLike<T, ?> right) {
    PairRDD<T, Integer> sides =
        marked(left).union(right.mapToPair(element -> new Tuple2<>(element, 2)));
    Partitioner target = Partitioner.defaultFor(marked(left), marked(right));
    return sides.reduceByKey(target, (a, b) -> a | b).filter(pair -> pair._2 == 3).keys();
  }

  static <T> RDD<T> subtract(JavaRDDLike<T, ?> left, JavaRDDLike<T, ?> right, Partitioner target) {
    return marked(left).subtractByKey(marked(right), target).keys();
  }

  private static <T> PairRDD<T, Integer> marked(JavaRDDLike<T, ?> rdd) {
    return rdd.mapToPair(SetOperations::mark);
  }

  private static <T> Tuple2<T, Integer> mark(T element) {
    return new Tuple2<>(element, 1);
  }
}
