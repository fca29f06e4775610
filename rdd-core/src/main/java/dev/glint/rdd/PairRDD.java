package dev.glint.rdd;

import dev.glint.core.keyed.BlockPairs;
import dev.glint.core.keyed.PairWriter;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.lineage.ShuffledNode;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An RDD of keys and values. Keys are compared with {@code equals} and {@code hashCode}, and may be
 * null. An operation that is given no partitioner keeps that of an input if there is one, and an
 * input that is already partitioned as needed is not shuffled.
 */
public final class PairRDD<K, V> extends RDDLike<Tuple2<K, V>, PairRDD<K, V>> {
  private static final long serialVersionUID = 1;

  PairRDD(GlintContext context, Node<Tuple2<K, V>> node, @Nullable Partitioner partitioner) {
    super(context, node, partitioner);
  }

  public static <K, V> PairRDD<K, V> fromRDD(RDD<Tuple2<K, V>> rdd) {
    return new PairRDD<>(rdd.context(), rdd.node, rdd.partitioner);
  }

  /** The same as {@link #fromRDD}. */
  public static <K, V> PairRDD<K, V> fromJavaRDD(RDD<Tuple2<K, V>> rdd) {
    return fromRDD(rdd);
  }

  @Override
  public PairRDD<K, V> wrapRDD(RDD<Tuple2<K, V>> rdd) {
    return fromRDD(rdd);
  }

  public RDD<K> keys() {
    return pipe("keys", false, (pairs, index, task) -> Iterators.map(pairs, pair -> pair._1));
  }

  public RDD<V> values() {
    return pipe("values", false, (pairs, index, task) -> Iterators.map(pairs, pair -> pair._2));
  }

  /** Maps the values, and keeps the keys and their partitioning. */
  public <U> PairRDD<K, U> mapValues(Function<V, U> function) {
    Function<Tuple2<K, V>, Tuple2<K, U>> onPair =
        pair -> new Tuple2<>(pair._1, function.call(pair._2));
    return fromRDD(pipe("mapValues", true, (pairs, index, task) -> Iterators.map(pairs, onPair)));
  }

  public <U> PairRDD<K, U> flatMapValues(FlatMapFunction<V, U> function) {
    FlatMapFunction<Tuple2<K, V>, Tuple2<K, U>> onPair =
        pair -> Iterators.map(function.call(pair._2), value -> new Tuple2<>(pair._1, value));
    return fromRDD(
        pipe(
            "flatMapValues", true, (pairs, index, task) -> Iterators.flatMap(pairs, onPair, task)));
  }

  /** Moves each pair to its key's partition, where pairs keep the order that they had. */
  public PairRDD<K, V> partitionBy(Partitioner target) {
    if (target.equals(partitioner)) {
      return this;
    }
    return new PairRDD<>(
        context(), new ShuffledNode<>("partitionBy", shuffle(target), BlockPairs::new), target);
  }

  Shuffle<Tuple2<K, V>> shuffle(Partitioner target) {
    return new Shuffle<>(node, target.numPartitions(), new PairWriter<>(target.routing()));
  }
}
