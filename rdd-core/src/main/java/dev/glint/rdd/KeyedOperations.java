package dev.glint.rdd;

import dev.glint.core.keyed.CoGroupCursor;
import dev.glint.core.keyed.CombinedPairs;
import dev.glint.core.keyed.CombiningWriter;
import dev.glint.core.keyed.JoinedPairs;
import dev.glint.core.keyed.KeyOrder;
import dev.glint.core.keyed.KeyedNode;
import dev.glint.core.keyed.PairJoinKind;
import dev.glint.core.keyed.PairWriter;
import dev.glint.core.keyed.SortedPairs;
import dev.glint.core.lineage.CollectionNode;
import dev.glint.core.lineage.Determinism;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.PipeNode;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.lineage.ShuffledNode;
import dev.glint.core.task.Lookahead;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** Builds the lineage of the operations that bring equal keys together. */
final class KeyedOperations {
  /** Makes the pair for one key from its groups. */
  interface GroupReader<K, R> extends Serializable {
    Tuple2<K, R> read(K key, CoGroupCursor groups);
  }

  private KeyedOperations() {}

  static <T> Shuffle<T> shuffle(Node<T> pairs, Partitioner target) {
    return new Shuffle<>(pairs, target.numPartitions(), new PairWriter<>(target.routing()));
  }

  static <K, V, C> PairRDD<K, C> combine(
      PairRDD<K, V> rdd, Combining<V, C> combiner, Partitioner target) {
    String operation = combiner.operation();
    Node<Tuple2<K, C>> node;
    if (target.equals(rdd.partitioner)) {
      node =
          new PipeNode<>(
              operation,
              rdd.node,
              (pairs, index, task) -> CombinedPairs.ofValues(pairs, combiner, task));
    } else {
      Shuffle<Tuple2<K, V>> shuffle =
          new Shuffle<>(
              rdd.node, target.numPartitions(), new CombiningWriter<>(target.routing(), combiner));
      node =
          new ShuffledNode<>(
              operation,
              shuffle,
              (blocks, task) -> CombinedPairs.ofResults(blocks, combiner, task));
    }
    // The order of the keys depends on whether memory runs short.
    node.weakenTo(Determinism.UNORDERED);
    return new PairRDD<>(rdd.context(), node, target);
  }

  static <K, R> PairRDD<K, R> group(
      String operation, List<PairRDD<K, ?>> rdds, Partitioner target, GroupReader<K, R> reader) {
    return keyed(
        operation,
        rdds,
        target,
        (inputs, task) -> {
          CoGroupCursor groups = new CoGroupCursor(inputs, new boolean[inputs.size()], task);
          return new Lookahead<Tuple2<K, R>>() {
            @Override
            @SuppressWarnings({"unchecked", "NullAway"}) // The keys are the inputs', nulls too.
            protected boolean advance() {
              return groups.next() && found(reader.read((K) groups.key(), groups));
            }
          };
        });
  }

  static <K, V, W, R> PairRDD<K, R> join(
      PairJoinKind kind,
      PairRDD<K, V> left,
      PairRDD<K, W> right,
      Partitioner target,
      JoinedPairs.Joiner<V, W, R> joiner) {
    return keyed(
        kind.operation(),
        List.of(left, right),
        target,
        (inputs, task) -> new JoinedPairs<>(kind, inputs, joiner, task));
  }

  static <K, V> PairRDD<K, V> sort(
      String operation, PairRDD<K, V> rdd, Partitioner target, KeyOrder order) {
    return keyed(
        operation,
        List.of(rdd),
        target,
        (inputs, task) -> new SortedPairs<>(inputs.get(0), order, task));
  }

  /**
   * The ranges depend on a sample, so the input is read twice. Unless it is at hand already, it is
   * computed once and held as bytes for the two readings, and dropped when the shuffle has it.
   */
  static <K, V> PairRDD<K, V> sortByKey(
      PairRDD<K, V> rdd, Comparator<K> comparator, boolean ascending, int partitions) {
    KeyOrder order = KeyOrder.of(comparator, ascending);
    if (partitions <= 1 || rdd.node.caching().isEnabled() || rdd.node instanceof CollectionNode) {
      return sort(
          "sortByKey", rdd, new RangePartitioner<>(partitions, rdd, ascending, comparator), order);
    }
    PairRDD<K, V> held =
        PairRDD.fromRDD(rdd.transform("sortInput", false, (pairs, index, task) -> pairs));
    held.persist(StorageLevel.MEMORY_AND_DISK_SER);
    try {
      PairRDD<K, V> sorted =
          sort(
              "sortByKey",
              held,
              new RangePartitioner<>(partitions, held, ascending, comparator),
              order);
      rdd.context().jobs.runMapStage(sorted.node.shuffles().get(0));
      return sorted;
    } finally {
      held.unpersist();
    }
  }

  private static <K, R> PairRDD<K, R> keyed(
      String operation,
      List<PairRDD<K, ?>> rdds,
      Partitioner target,
      KeyedNode.Operator<Tuple2<K, R>> operator) {
    GlintContext context = rdds.get(0).context();
    KeyedNode.Inputs inputs = new KeyedNode.Inputs();
    for (PairRDD<K, ?> rdd : rdds) {
      if (target.equals(rdd.partitioner)) {
        inputs.add(rdd.nodeIn(context));
      } else {
        inputs.add(shuffle(rdd.nodeIn(context), target));
      }
    }
    return new PairRDD<>(
        context, new KeyedNode<>(operation, inputs, target.numPartitions(), operator), target);
  }
}
