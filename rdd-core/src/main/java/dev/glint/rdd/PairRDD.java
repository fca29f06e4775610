package dev.glint.rdd;

import dev.glint.core.files.HadoopFormats;
import dev.glint.core.files.SequencePartWriter;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.keyed.BlockPairs;
import dev.glint.core.keyed.KeyOrder;
import dev.glint.core.keyed.PairJoinKind;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ShuffledNode;
import dev.glint.core.sampling.DistinctSketch;
import dev.glint.core.serial.ReadOnly;
import dev.glint.core.task.Cancellation;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.Function;
import dev.glint.rdd.function.Function2;
import dev.glint.rdd.partial.BoundedDouble;
import dev.glint.rdd.partial.PartialResult;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An RDD of keys and values. Keys are compared with {@code equals} and {@code hashCode}, and may be
 * null. An operation that is given no partitioner keeps that of an input if there is one, and an
 * input that is already partitioned as needed is not shuffled.
 */
public final class PairRDD<K, V> extends JavaRDDLike<Tuple2<K, V>, PairRDD<K, V>> {
  private static final long serialVersionUID = 1;

  PairRDD(GlintContext context, Node<Tuple2<K, V>> node, @Nullable Partitioner partitioner) {
    super(context, node, partitioner);
  }

  /** The same pairs, with the operations on keys. */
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

  /** The key of each pair, repeats included. */
  public RDD<K> keys() {
    return transform("keys", false, (pairs, index, task) -> Iterators.map(pairs, pair -> pair._1));
  }

  /** The value of each pair. */
  public RDD<V> values() {
    return transform(
        "values", false, (pairs, index, task) -> Iterators.map(pairs, pair -> pair._2));
  }

  /** Maps the values, and keeps the keys and their partitioning. */
  public <U> PairRDD<K, U> mapValues(Function<V, U> function) {
    Function<Tuple2<K, V>, Tuple2<K, U>> onPair =
        pair -> new Tuple2<>(pair._1, function.call(pair._2));
    return fromRDD(
        transform("mapValues", true, (pairs, index, task) -> Iterators.map(pairs, onPair)));
  }

  /** Turns each value into any number of others under the same key. */
  public <U> PairRDD<K, U> flatMapValues(FlatMapFunction<V, U> function) {
    FlatMapFunction<Tuple2<K, V>, Tuple2<K, U>> onPair =
        pair -> Iterators.map(function.call(pair._2), value -> new Tuple2<>(pair._1, value));
    return fromRDD(
        transform(
            "flatMapValues", true, (pairs, index, task) -> Iterators.flatMap(pairs, onPair, task)));
  }

  /** Moves each pair to its key's partition, where pairs keep the order that they had. */
  public PairRDD<K, V> partitionBy(Partitioner target) {
    if (target.equals(partitioner)) {
      return this;
    }
    return new PairRDD<>(
        context(),
        new ShuffledNode<>("partitionBy", KeyedOperations.shuffle(node, target), BlockPairs::new),
        target);
  }

  public <C> PairRDD<K, C> combineByKey(
      Function<V, C> create, Function2<C, V, C> add, Function2<C, C, C> merge) {
    return combineByKey(create, add, merge, Partitioner.defaultFor(this));
  }

  public <C> PairRDD<K, C> combineByKey(
      Function<V, C> create, Function2<C, V, C> add, Function2<C, C, C> merge, int numPartitions) {
    return combineByKey(create, add, merge, new HashPartitioner(numPartitions));
  }

  /**
   * Combines the values of each key, first within each partition. {@code add} and {@code merge} may
   * change and return their first argument.
   */
  public <C> PairRDD<K, C> combineByKey(
      Function<V, C> create, Function2<C, V, C> add, Function2<C, C, C> merge, Partitioner target) {
    return KeyedOperations.combine(
        this, new Combining<>("combineByKey", create, add, merge), target);
  }

  /** The same; without {@code mapSideCombine}, the values are shuffled as they are. */
  public <C> PairRDD<K, C> combineByKey(
      Function<V, C> create,
      Function2<C, V, C> add,
      Function2<C, C, C> merge,
      Partitioner target,
      boolean mapSideCombine) {
    return (mapSideCombine ? this : partitionBy(target)).combineByKey(create, add, merge, target);
  }

  public PairRDD<K, V> reduceByKey(Function2<V, V, V> combine) {
    return reduceByKey(Partitioner.defaultFor(this), combine);
  }

  public PairRDD<K, V> reduceByKey(Function2<V, V, V> combine, int numPartitions) {
    return reduceByKey(new HashPartitioner(numPartitions), combine);
  }

  /** Combines the values of each key, first within each partition. */
  public PairRDD<K, V> reduceByKey(Partitioner target, Function2<V, V, V> combine) {
    return KeyedOperations.combine(
        this, new Combining<V, V>("reduceByKey", value -> value, combine, combine), target);
  }

  public PairRDD<K, V> foldByKey(V zero, Function2<V, V, V> combine) {
    return foldByKey(zero, Partitioner.defaultFor(this), combine);
  }

  public PairRDD<K, V> foldByKey(V zero, int numPartitions, Function2<V, V, V> combine) {
    return foldByKey(zero, new HashPartitioner(numPartitions), combine);
  }

  /** Folds the values of each key, from a copy of {@code zero} in each partition. */
  public PairRDD<K, V> foldByKey(V zero, Partitioner target, Function2<V, V, V> combine) {
    return aggregateByKey(zero, target, combine, combine);
  }

  public <U> PairRDD<K, U> aggregateByKey(
      U zero, Function2<U, V, U> add, Function2<U, U, U> merge) {
    return aggregateByKey(zero, Partitioner.defaultFor(this), add, merge);
  }

  public <U> PairRDD<K, U> aggregateByKey(
      U zero, int numPartitions, Function2<U, V, U> add, Function2<U, U, U> merge) {
    return aggregateByKey(zero, new HashPartitioner(numPartitions), add, merge);
  }

  /** Adds the values of each key to a copy of {@code zero} in each partition, and merges these. */
  public <U> PairRDD<K, U> aggregateByKey(
      U zero, Partitioner target, Function2<U, V, U> add, Function2<U, U, U> merge) {
    Zero<U> start = new Zero<>(zero, context());
    return KeyedOperations.combine(
        this,
        new Combining<V, U>("aggregateByKey", value -> add.call(start.copy(), value), add, merge),
        target);
  }

  public PairRDD<K, Iterable<V>> groupByKey() {
    return groupByKey(Partitioner.defaultFor(this));
  }

  public PairRDD<K, Iterable<V>> groupByKey(int numPartitions) {
    return groupByKey(new HashPartitioner(numPartitions));
  }

  /**
   * The values of each key, in the order that they had. A group too large for memory is read from
   * disk as it is iterated.
   */
  public PairRDD<K, Iterable<V>> groupByKey(Partitioner target) {
    return KeyedOperations.group(
        "groupByKey", List.of(this), target, (key, groups) -> new Tuple2<>(key, groups.values(0)));
  }

  public <W> PairRDD<K, Tuple2<V, W>> join(PairRDD<K, W> other) {
    return join(other, Partitioner.defaultFor(this, other));
  }

  public <W> PairRDD<K, Tuple2<V, W>> join(PairRDD<K, W> other, int numPartitions) {
    return join(other, new HashPartitioner(numPartitions));
  }

  /** Every pair of values, one from each side, that share a key. */
  public <W> PairRDD<K, Tuple2<V, W>> join(PairRDD<K, W> other, Partitioner target) {
    return KeyedOperations.join(PairJoinKind.INNER, this, other, target, Tuple2::new);
  }

  public <W> PairRDD<K, Tuple2<V, Optional<W>>> leftOuterJoin(PairRDD<K, W> other) {
    return leftOuterJoin(other, Partitioner.defaultFor(this, other));
  }

  public <W> PairRDD<K, Tuple2<V, Optional<W>>> leftOuterJoin(
      PairRDD<K, W> other, int numPartitions) {
    return leftOuterJoin(other, new HashPartitioner(numPartitions));
  }

  /** A join that also keeps the pairs of this side that have no match. */
  public <W> PairRDD<K, Tuple2<V, Optional<W>>> leftOuterJoin(
      PairRDD<K, W> other, Partitioner target) {
    return KeyedOperations.join(
        PairJoinKind.LEFT,
        this,
        other,
        target,
        (left, right) -> new Tuple2<>(left, Optional.ofNullable(right)));
  }

  public <W> PairRDD<K, Tuple2<Optional<V>, W>> rightOuterJoin(PairRDD<K, W> other) {
    return rightOuterJoin(other, Partitioner.defaultFor(this, other));
  }

  public <W> PairRDD<K, Tuple2<Optional<V>, W>> rightOuterJoin(
      PairRDD<K, W> other, int numPartitions) {
    return rightOuterJoin(other, new HashPartitioner(numPartitions));
  }

  /** A join that also keeps the pairs of the other side that have no match. */
  public <W> PairRDD<K, Tuple2<Optional<V>, W>> rightOuterJoin(
      PairRDD<K, W> other, Partitioner target) {
    return KeyedOperations.join(
        PairJoinKind.RIGHT,
        this,
        other,
        target,
        (left, right) -> new Tuple2<>(Optional.ofNullable(left), right));
  }

  public <W> PairRDD<K, Tuple2<Optional<V>, Optional<W>>> fullOuterJoin(PairRDD<K, W> other) {
    return fullOuterJoin(other, Partitioner.defaultFor(this, other));
  }

  public <W> PairRDD<K, Tuple2<Optional<V>, Optional<W>>> fullOuterJoin(
      PairRDD<K, W> other, int numPartitions) {
    return fullOuterJoin(other, new HashPartitioner(numPartitions));
  }

  /** A join that also keeps the pairs of either side that have no match. */
  public <W> PairRDD<K, Tuple2<Optional<V>, Optional<W>>> fullOuterJoin(
      PairRDD<K, W> other, Partitioner target) {
    return KeyedOperations.join(
        PairJoinKind.FULL,
        this,
        other,
        target,
        (left, right) -> new Tuple2<>(Optional.ofNullable(left), Optional.ofNullable(right)));
  }

  public <W> PairRDD<K, Tuple2<Iterable<V>, Iterable<W>>> cogroup(PairRDD<K, W> other) {
    return cogroup(other, Partitioner.defaultFor(this, other));
  }

  public <W> PairRDD<K, Tuple2<Iterable<V>, Iterable<W>>> cogroup(
      PairRDD<K, W> other, int numPartitions) {
    return cogroup(other, new HashPartitioner(numPartitions));
  }

  /** For each key of any side, its values on each side. */
  public <W> PairRDD<K, Tuple2<Iterable<V>, Iterable<W>>> cogroup(
      PairRDD<K, W> other, Partitioner target) {
    return KeyedOperations.group(
        "cogroup",
        List.of(this, other),
        target,
        (key, groups) -> new Tuple2<>(key, new Tuple2<>(groups.values(0), groups.values(1))));
  }

  /** The same as {@code cogroup}. */
  public <W> PairRDD<K, Tuple2<Iterable<V>, Iterable<W>>> groupWith(PairRDD<K, W> other) {
    return cogroup(other);
  }

  public <W1, W2> PairRDD<K, Tuple3<Iterable<V>, Iterable<W1>, Iterable<W2>>> cogroup(
      PairRDD<K, W1> second, PairRDD<K, W2> third) {
    return cogroup(second, third, Partitioner.defaultFor(this, second, third));
  }

  public <W1, W2> PairRDD<K, Tuple3<Iterable<V>, Iterable<W1>, Iterable<W2>>> cogroup(
      PairRDD<K, W1> second, PairRDD<K, W2> third, int numPartitions) {
    return cogroup(second, third, new HashPartitioner(numPartitions));
  }

  /** For each key of any side, its values on each side. */
  public <W1, W2> PairRDD<K, Tuple3<Iterable<V>, Iterable<W1>, Iterable<W2>>> cogroup(
      PairRDD<K, W1> second, PairRDD<K, W2> third, Partitioner target) {
    return KeyedOperations.group(
        "cogroup",
        List.of(this, second, third),
        target,
        (key, groups) ->
            new Tuple2<>(key, new Tuple3<>(groups.values(0), groups.values(1), groups.values(2))));
  }

  /** The same as {@code cogroup}. */
  public <W1, W2> PairRDD<K, Tuple3<Iterable<V>, Iterable<W1>, Iterable<W2>>> groupWith(
      PairRDD<K, W1> second, PairRDD<K, W2> third) {
    return cogroup(second, third);
  }

  public <W1, W2, W3>
      PairRDD<K, Tuple4<Iterable<V>, Iterable<W1>, Iterable<W2>, Iterable<W3>>> cogroup(
          PairRDD<K, W1> second, PairRDD<K, W2> third, PairRDD<K, W3> fourth) {
    return cogroup(second, third, fourth, Partitioner.defaultFor(this, second, third, fourth));
  }

  public <W1, W2, W3>
      PairRDD<K, Tuple4<Iterable<V>, Iterable<W1>, Iterable<W2>, Iterable<W3>>> cogroup(
          PairRDD<K, W1> second, PairRDD<K, W2> third, PairRDD<K, W3> fourth, int numPartitions) {
    return cogroup(second, third, fourth, new HashPartitioner(numPartitions));
  }

  /** For each key of any side, its values on each side. */
  public <W1, W2, W3>
      PairRDD<K, Tuple4<Iterable<V>, Iterable<W1>, Iterable<W2>, Iterable<W3>>> cogroup(
          PairRDD<K, W1> second, PairRDD<K, W2> third, PairRDD<K, W3> fourth, Partitioner target) {
    return KeyedOperations.group(
        "cogroup",
        List.of(this, second, third, fourth),
        target,
        (key, groups) ->
            new Tuple2<>(
                key,
                new Tuple4<>(
                    groups.values(0), groups.values(1), groups.values(2), groups.values(3))));
  }

  /** The same as {@code cogroup}. */
  public <W1, W2, W3>
      PairRDD<K, Tuple4<Iterable<V>, Iterable<W1>, Iterable<W2>, Iterable<W3>>> groupWith(
          PairRDD<K, W1> second, PairRDD<K, W2> third, PairRDD<K, W3> fourth) {
    return cogroup(second, third, fourth);
  }

  public <W> PairRDD<K, V> subtractByKey(PairRDD<K, W> other) {
    return subtractByKey(
        other, partitioner != null ? partitioner : new HashPartitioner(getNumPartitions()));
  }

  public <W> PairRDD<K, V> subtractByKey(PairRDD<K, W> other, int numPartitions) {
    return subtractByKey(other, new HashPartitioner(numPartitions));
  }

  /** The pairs whose key the other RDD does not have. */
  public <W> PairRDD<K, V> subtractByKey(PairRDD<K, W> other, Partitioner target) {
    return KeyedOperations.join(
        PairJoinKind.ANTI, this, other.mapValues(value -> true), target, (left, right) -> left);
  }

  public PairRDD<K, Long> countApproxDistinctByKey(double relativeError) {
    return countApproxDistinctByKey(relativeError, Partitioner.defaultFor(this));
  }

  public PairRDD<K, Long> countApproxDistinctByKey(double relativeError, int numPartitions) {
    return countApproxDistinctByKey(relativeError, new HashPartitioner(numPartitions));
  }

  /** About how many different values each key has, within {@code relativeError} as a rule. */
  public PairRDD<K, Long> countApproxDistinctByKey(double relativeError, Partitioner target) {
    return aggregateByKey(
            new DistinctSketch(relativeError), target, DistinctSketch::add, DistinctSketch::merge)
        .mapValues(DistinctSketch::estimate);
  }

  public PairRDD<K, V> sortByKey() {
    return sortByKey(true);
  }

  public PairRDD<K, V> sortByKey(boolean ascending) {
    return sortByKey(ascending, getNumPartitions());
  }

  public PairRDD<K, V> sortByKey(boolean ascending, int numPartitions) {
    return sortByKey(KeyOrder.naturalComparator(), ascending, numPartitions);
  }

  public PairRDD<K, V> sortByKey(Comparator<K> order) {
    return sortByKey(order, true);
  }

  public PairRDD<K, V> sortByKey(Comparator<K> order, boolean ascending) {
    return sortByKey(order, ascending, getNumPartitions());
  }

  /**
   * Sorts into at most {@code numPartitions} ranges of keys. Pairs with equal keys keep their
   * order. To choose the ranges, this call computes this RDD at once.
   */
  public PairRDD<K, V> sortByKey(Comparator<K> order, boolean ascending, int numPartitions) {
    return KeyedOperations.sortByKey(this, order, ascending, numPartitions);
  }

  public PairRDD<K, V> repartitionAndSortWithinPartitions(Partitioner target) {
    return repartitionAndSortWithinPartitions(target, KeyOrder.naturalComparator());
  }

  /** Moves each pair to its key's partition, and sorts each partition by key. */
  public PairRDD<K, V> repartitionAndSortWithinPartitions(Partitioner target, Comparator<K> order) {
    return KeyedOperations.sort(
        "repartitionAndSortWithinPartitions", this, target, KeyOrder.of(order, true));
  }

  public PairRDD<K, V> filterByRange(K lower, K upper) {
    return filterByRange(KeyOrder.naturalComparator(), lower, upper);
  }

  /** The pairs whose key lies from {@code lower} to {@code upper}, both included. */
  public PairRDD<K, V> filterByRange(Comparator<K> order, K lower, K upper) {
    return filter(pair -> order.compare(pair._1, lower) >= 0 && order.compare(pair._1, upper) <= 0);
  }

  public PairRDD<K, V> sampleByKey(boolean withReplacement, Map<K, Double> fractions) {
    return sampleByKey(withReplacement, fractions, Samples.anySeed());
  }

  /** A random sample with a fraction for each key. Every key must have one. */
  public PairRDD<K, V> sampleByKey(boolean withReplacement, Map<K, Double> fractions, long seed) {
    return Samples.byKey(this, withReplacement, fractions, seed);
  }

  public PairRDD<K, V> sampleByKeyExact(boolean withReplacement, Map<K, Double> fractions) {
    return sampleByKeyExact(withReplacement, fractions, Samples.anySeed());
  }

  /** As {@link #sampleByKey}, with exactly its fraction of each key, rounded up. Runs a job now. */
  public PairRDD<K, V> sampleByKeyExact(
      boolean withReplacement, Map<K, Double> fractions, long seed) {
    return Samples.exactlyByKey(this, withReplacement, fractions, seed);
  }

  /** The pairs as a map. Of several values for a key, the last stands. */
  public Map<K, V> collectAsMap() {
    Map<K, V> map = new HashMap<>();
    collect().forEach(pair -> map.put(pair._1, pair._2));
    return map;
  }

  /** Combines the values of each key, into a map that must fit in the heap. */
  public Map<K, V> reduceByKeyLocally(Function2<V, V, V> combine) {
    return reduceByKey(combine).collectAsMap();
  }

  /** The number of pairs of each key. The keys must fit in the heap. */
  public Map<K, Long> countByKey() {
    return mapValues(value -> 1L).reduceByKeyLocally(Long::sum);
  }

  /** {@link #countByKey}, estimated from the tasks that end within the milliseconds given. */
  public PartialResult<Map<K, BoundedDouble>> countByKeyApprox(long timeout) {
    return keys().countByValueApprox(timeout);
  }

  public PartialResult<Map<K, BoundedDouble>> countByKeyApprox(long timeout, double confidence) {
    return keys().countByValueApprox(timeout, confidence);
  }

  /** The values of one key. If the partitioning is known, only the key's partition is read. */
  public List<V> lookup(K key) {
    RDD<V> matches = filter(pair -> Objects.equals(pair._1, key)).values();
    return partitioner == null || getNumPartitions() == 0
        ? matches.collect()
        : matches.collectPartitions(new int[] {partitioner.getPartition(key)})[0];
  }

  /**
   * Writes Hadoop's sequence files into a new folder. Keys and values are plain values, such as a
   * {@code String} for a {@code Text}, or {@code Writable}s.
   */
  public void saveAsSequenceFile(String path) {
    saveAsSequenceFile(path, "none");
  }

  /** As {@link #saveAsSequenceFile(String)}, compressed in blocks, such as by {@code snappy}. */
  public void saveAsSequenceFile(String path, String compression) {
    saveAsSequenceFile(path, compression, "block");
  }

  /** As {@link #saveAsSequenceFile(String)}, compressed by {@code block} or by {@code record}. */
  public void saveAsSequenceFile(String path, String compression, String unit) {
    save(path, SequencePartWriter.of(compression, unit));
  }

  /**
   * Writes a new folder through an {@code OutputFormat} of the package {@code mapred}. Like all
   * calls that take Hadoop's formats, it needs the plug-in {@code hadoop}.
   */
  public void saveAsHadoopFile(
      String path, Class<?> keyClass, Class<?> valueClass, Class<?> outputFormatClass) {
    save(
        new HadoopFormats.Request(
            false, path, outputFormatClass, keyClass, valueClass, null, null));
  }

  /** The same, with a {@code JobConf}. */
  public void saveAsHadoopFile(
      String path,
      Class<?> keyClass,
      Class<?> valueClass,
      Class<?> outputFormatClass,
      Iterable<Map.Entry<String, String>> conf) {
    save(
        new HadoopFormats.Request(
            false, path, outputFormatClass, keyClass, valueClass, conf, null));
  }

  /** The same, with a class of {@code CompressionCodec}. */
  public void saveAsHadoopFile(
      String path,
      Class<?> keyClass,
      Class<?> valueClass,
      Class<?> outputFormatClass,
      Class<?> codec) {
    save(
        new HadoopFormats.Request(
            false, path, outputFormatClass, keyClass, valueClass, null, codec));
  }

  /** Writes a new folder through an {@code OutputFormat} of the package {@code mapreduce}. */
  public void saveAsNewAPIHadoopFile(
      String path, Class<?> keyClass, Class<?> valueClass, Class<?> outputFormatClass) {
    save(
        new HadoopFormats.Request(true, path, outputFormatClass, keyClass, valueClass, null, null));
  }

  /** The same, with a Hadoop {@code Configuration}. */
  public void saveAsNewAPIHadoopFile(
      String path,
      Class<?> keyClass,
      Class<?> valueClass,
      Class<?> outputFormatClass,
      Iterable<Map.Entry<String, String>> conf) {
    save(
        new HadoopFormats.Request(true, path, outputFormatClass, keyClass, valueClass, conf, null));
  }

  /** Writes through the {@code OutputFormat} that a {@code JobConf} names. */
  public void saveAsHadoopDataset(Iterable<Map.Entry<String, String>> conf) {
    save(new HadoopFormats.Request(false, null, null, null, null, conf, null));
  }

  /**
   * Writes through the {@code OutputFormat} that the {@code Configuration} of a {@code Job} names.
   */
  public void saveAsNewAPIHadoopDataset(Iterable<Map.Entry<String, String>> conf) {
    save(new HadoopFormats.Request(true, null, null, null, null, conf, null));
  }

  private void save(HadoopFormats.Request request) {
    HadoopFormats formats = HadoopFormats.load("Saving through an output format");
    try (Cancellation.Binding ignored = FileSystems.use(context().jobs.storage())) {
      formats.<Tuple2<K, V>>write(request, action -> run(allPartitions(), action));
    }
  }

  /**
   * Passes each partition, with the Hadoop {@code InputSplit} that it is read from, through {@code
   * function}.
   *
   * @param <I> the class of the splits, of the package {@code mapred} or {@code mapreduce} as the
   *     format is
   * @throws UnsupportedOperationException unless {@code hadoopFile} or its kin made this RDD
   */
  @SuppressWarnings("unchecked") // The caller has said what the format's splits are.
  public <I, R> RDD<R> mapPartitionsWithInputSplit(
      Function2<I, Iterator<Tuple2<K, V>>, Iterator<R>> function, boolean preservesPartitioning) {
    if (!(node instanceof HadoopFormats.Splits source)) {
      throw new UnsupportedOperationException(
          "Only an RDD that comes straight from a Hadoop input format has input splits.");
    }
    ReadOnly<HadoopFormats.Splits> splits = new ReadOnly<>(source);
    return transform(
        "mapPartitionsWithInputSplit",
        preservesPartitioning,
        (pairs, index, task) ->
            Iterators.cancellable(
                function.call((I) splits.value().split(index, task), pairs), task));
  }
}
