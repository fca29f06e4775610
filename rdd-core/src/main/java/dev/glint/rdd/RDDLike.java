package dev.glint.rdd;

import dev.glint.core.backend.Backend;
import dev.glint.core.keyed.RoundRobinWriter;
import dev.glint.core.lineage.CoalesceNode;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.PipeNode;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.lineage.ShuffledNode;
import dev.glint.core.lineage.ZipNode;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Concatenation;
import dev.glint.rdd.function.DoubleFlatMapFunction;
import dev.glint.rdd.function.DoubleFunction;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.FlatMapFunction2;
import dev.glint.rdd.function.Function;
import dev.glint.rdd.function.Function2;
import dev.glint.rdd.function.PairFlatMapFunction;
import dev.glint.rdd.function.PairFunction;
import dev.glint.rdd.function.VoidFunction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@link RDD}, {@link PairRDD} and {@link DoubleRDD} have in common. An RDD is an immutable
 * collection in partitions. Transformations only describe a new RDD; an action, such as {@link
 * #collect}, runs a job. Elements may be null.
 *
 * <p>The tasks of a job share the functions that they are given, on several threads, so a function
 * must not change what it captures. Make such state inside {@link #mapPartitions}.
 *
 * @param <T> the elements
 * @param <S> the RDD's own class
 */
public abstract sealed class RDDLike<T, S extends RDDLike<T, S>> implements Serializable
    permits RDD, PairRDD, DoubleRDD {
  private static final long serialVersionUID = 1;

  // A function may capture an object that holds an RDD, but a task has no use for the RDD itself.
  private final transient GlintContext context;
  final transient Node<T> node;
  final transient @Nullable Partitioner partitioner;

  RDDLike(GlintContext context, Node<T> node, @Nullable Partitioner partitioner) {
    this.context = context;
    this.node = node;
    this.partitioner = partitioner;
  }

  /** The same elements, as this RDD's class. */
  public abstract S wrapRDD(RDD<T> rdd);

  /** The same elements, as a plain RDD. */
  public RDD<T> rdd() {
    return new RDD<>(context(), node, partitioner);
  }

  public GlintContext context() {
    if (context == null) {
      throw new GlintException("An RDD can be used only by the driver, not inside a task.");
    }
    return context;
  }

  public int id() {
    return node.id();
  }

  public @Nullable String name() {
    return node.name();
  }

  public S setName(String name) {
    node.setName(name);
    return self();
  }

  public int getNumPartitions() {
    return node.partitionCount();
  }

  public List<Partition> partitions() {
    return Arrays.stream(allPartitions()).mapToObj(Partition::new).toList();
  }

  /** How the keys are spread over the partitions, if that is known. */
  public Optional<Partitioner> partitioner() {
    return Optional.ofNullable(partitioner);
  }

  /** The lineage, one line for each step, with each earlier stage indented. */
  public String toDebugString() {
    return Lineage.describe(node, caching -> StorageLevel.of(caching).description());
  }

  @Override
  public String toString() {
    return String.valueOf(node);
  }

  /** Persists this RDD as {@link StorageLevel#MEMORY_ONLY}. */
  public S cache() {
    return persist(StorageLevel.MEMORY_ONLY);
  }

  /**
   * Keeps each partition once it has been computed, until this RDD is unpersisted or unreachable.
   */
  public S persist(StorageLevel level) {
    context().persist(node, level);
    return self();
  }

  public S unpersist() {
    context().unpersist(node);
    return self();
  }

  public S unpersist(boolean blocking) {
    return unpersist();
  }

  public StorageLevel getStorageLevel() {
    return StorageLevel.of(node.caching());
  }

  public <R> RDD<R> map(Function<T, R> function) {
    return pipe("map", false, (elements, index, task) -> Iterators.map(elements, function));
  }

  public <K, V> PairRDD<K, V> mapToPair(PairFunction<T, K, V> function) {
    return PairRDD.fromRDD(map(function::call));
  }

  public DoubleRDD mapToDouble(DoubleFunction<T> function) {
    return DoubleRDD.fromRDD(map(function::call));
  }

  public <U> RDD<U> flatMap(FlatMapFunction<T, U> function) {
    return pipe(
        "flatMap", false, (elements, index, task) -> Iterators.flatMap(elements, function, task));
  }

  public <K, V> PairRDD<K, V> flatMapToPair(PairFlatMapFunction<T, K, V> function) {
    return PairRDD.fromRDD(flatMap(function::call));
  }

  public DoubleRDD flatMapToDouble(DoubleFlatMapFunction<T> function) {
    return DoubleRDD.fromRDD(flatMap(function::call));
  }

  public S filter(Function<T, Boolean> keeps) {
    return wrapRDD(
        pipe("filter", true, (elements, index, task) -> Iterators.filter(elements, keeps)));
  }

  public <U> RDD<U> mapPartitions(FlatMapFunction<Iterator<T>, U> function) {
    return mapPartitions(function, false);
  }

  /**
   * Passes each partition through {@code function}.
   *
   * @param preservesPartitioning whether the function leaves the keys as they are
   */
  public <U> RDD<U> mapPartitions(
      FlatMapFunction<Iterator<T>, U> function, boolean preservesPartitioning) {
    return pipe(
        "mapPartitions",
        preservesPartitioning,
        (elements, index, task) -> Iterators.cancellable(function.call(elements), task));
  }

  public <K, V> PairRDD<K, V> mapPartitionsToPair(PairFlatMapFunction<Iterator<T>, K, V> function) {
    return mapPartitionsToPair(function, false);
  }

  public <K, V> PairRDD<K, V> mapPartitionsToPair(
      PairFlatMapFunction<Iterator<T>, K, V> function, boolean preservesPartitioning) {
    return PairRDD.fromRDD(mapPartitions(function::call, preservesPartitioning));
  }

  public DoubleRDD mapPartitionsToDouble(DoubleFlatMapFunction<Iterator<T>> function) {
    return mapPartitionsToDouble(function, false);
  }

  public DoubleRDD mapPartitionsToDouble(
      DoubleFlatMapFunction<Iterator<T>> function, boolean preservesPartitioning) {
    return DoubleRDD.fromRDD(mapPartitions(function::call, preservesPartitioning));
  }

  public <R> RDD<R> mapPartitionsWithIndex(Function2<Integer, Iterator<T>, Iterator<R>> function) {
    return mapPartitionsWithIndex(function, false);
  }

  /** Passes each partition, with its index, through {@code function}. */
  public <R> RDD<R> mapPartitionsWithIndex(
      Function2<Integer, Iterator<T>, Iterator<R>> function, boolean preservesPartitioning) {
    return pipe(
        "mapPartitionsWithIndex",
        preservesPartitioning,
        (elements, index, task) -> Iterators.cancellable(function.call(index, elements), task));
  }

  public <A, U> RDD<U> mapWith(Function<Integer, A> construct, Function2<T, A, U> function) {
    return mapWith(construct, false, function);
  }

  /** Maps each element together with a value that is made once from its partition's index. */
  public <A, U> RDD<U> mapWith(
      Function<Integer, A> construct, boolean preservesPartitioning, Function2<T, A, U> function) {
    return pipe(
        "mapWith",
        preservesPartitioning,
        (elements, index, task) -> {
          A made = construct.call(index);
          return Iterators.map(elements, element -> function.call(element, made));
        });
  }

  public <A, K, V> PairRDD<K, V> mapWithToPair(
      Function<Integer, A> construct, Function2<T, A, Tuple2<K, V>> function) {
    return PairRDD.fromRDD(mapWith(construct, function));
  }

  public <A> DoubleRDD mapWithToDouble(
      Function<Integer, A> construct, Function2<T, A, Double> function) {
    return DoubleRDD.fromRDD(mapWith(construct, function));
  }

  public <A, U> RDD<U> flatMapWith(
      Function<Integer, A> construct, FlatMapFunction2<T, A, U> function) {
    return flatMapWith(construct, false, function);
  }

  /** Expands each element together with a value that is made once from its partition's index. */
  public <A, U> RDD<U> flatMapWith(
      Function<Integer, A> construct,
      boolean preservesPartitioning,
      FlatMapFunction2<T, A, U> function) {
    return pipe(
        "flatMapWith",
        preservesPartitioning,
        (elements, index, task) -> {
          A made = construct.call(index);
          return Iterators.flatMap(elements, element -> function.call(element, made), task);
        });
  }

  public <A, K, V> PairRDD<K, V> flatMapWithToPair(
      Function<Integer, A> construct, FlatMapFunction2<T, A, Tuple2<K, V>> function) {
    return PairRDD.fromRDD(flatMapWith(construct, function));
  }

  public <A> DoubleRDD flatMapWithToDouble(
      Function<Integer, A> construct, FlatMapFunction2<T, A, Double> function) {
    return DoubleRDD.fromRDD(flatMapWith(construct, function));
  }

  /** Each partition as one list. */
  public RDD<List<T>> glom() {
    return pipe(
        "glom", false, (elements, index, task) -> List.of(Iterators.toList(elements)).iterator());
  }

  public <K> PairRDD<K, T> keyBy(Function<T, K> key) {
    return PairRDD.fromRDD(map(element -> new Tuple2<>(key.call(element), element)));
  }

  /** The elements of both RDDs, duplicates included. */
  public S union(S other) {
    return wrapRDD(SetOperations.union(context(), List.of(this, other)));
  }

  /** At most {@code numPartitions} partitions, made by joining neighbours, with no shuffle. */
  public S coalesce(int numPartitions) {
    requirePositive(numPartitions);
    return wrapRDD(derive(new CoalesceNode<>(node, numPartitions)));
  }

  public S coalesce(int numPartitions, boolean shuffle) {
    return shuffle ? repartition(numPartitions) : coalesce(numPartitions);
  }

  /** Shuffles the elements into exactly {@code numPartitions} partitions of about equal size. */
  public S repartition(int numPartitions) {
    requirePositive(numPartitions);
    Shuffle<T> shuffle = new Shuffle<>(node, numPartitions, new RoundRobinWriter<>(numPartitions));
    return wrapRDD(
        derive(
            new ShuffledNode<T>(
                "repartition", shuffle, (blocks, task) -> new BlockValues<>(task, blocks))));
  }

  /** Pairs elements by position. Both RDDs need the same partitions, of the same sizes. */
  public <U> PairRDD<T, U> zip(RDDLike<U, ?> other) {
    return PairRDD.fromRDD(
        derive(new ZipNode<>("zip", node, other.nodeIn(context()), Iterators::zip)));
  }

  /** Passes the partitions of the same index, from both RDDs, through {@code function}. */
  public <U, V> RDD<V> zipPartitions(
      RDDLike<U, ?> other, FlatMapFunction2<Iterator<T>, Iterator<U>, V> function) {
    return derive(new ZipNode<>("zipPartitions", node, other.nodeIn(context()), function::call));
  }

  public List<T> collect() {
    return Actions.collect(this);
  }

  /** The elements of each of the given partitions. */
  @SuppressWarnings("unchecked") // Java has no arrays of a generic type.
  public List<T>[] collectPartitions(int[] partitionIds) {
    return (List<T>[]) Actions.collectEach(this, partitionIds).toArray(new List<?>[0]);
  }

  /** The elements in order, with a job for each partition, so only one is in memory at a time. */
  public Iterator<T> toLocalIterator() {
    return new Concatenation<>(
        0, getNumPartitions(), index -> collectPartitions(new int[] {index})[0].iterator());
  }

  public long count() {
    return Arrays.stream(Actions.sizes(this, allPartitions())).sum();
  }

  /** The first {@code count} elements. It reads only as many partitions as it needs. */
  public List<T> take(int count) {
    return Actions.take(this, count);
  }

  /** The first element, or an {@link UnsupportedOperationException} if there is none. */
  public T first() {
    return Actions.only(take(1));
  }

  public boolean isEmpty() {
    return take(1).isEmpty();
  }

  public void foreach(VoidFunction<T> action) {
    foreachPartition(
        elements -> {
          while (elements.hasNext()) {
            action.call(elements.next());
          }
        });
  }

  public void foreachPartition(VoidFunction<Iterator<T>> action) {
    run(
        allPartitions(),
        (elements, task) -> {
          action.call(elements);
          return true;
        });
  }

  @SuppressWarnings("unchecked") // S is the class of this.
  private S self() {
    return (S) this;
  }

  /** An RDD of the same context, with no known partitioning. */
  final <U> RDD<U> derive(Node<U> child) {
    return new RDD<>(context(), child, null);
  }

  final <U> RDD<U> pipe(String operation, boolean preservesPartitioning, PipeNode.Pipe<T, U> pipe) {
    return new RDD<>(
        context(),
        new PipeNode<>(operation, node, pipe),
        preservesPartitioning ? partitioner : null);
  }

  /** This RDD's node, to be combined with those of {@code expected}. */
  final Node<T> nodeIn(GlintContext expected) {
    if (context() != expected) {
      throw new IllegalArgumentException("RDDs of different contexts cannot be combined.");
    }
    return node;
  }

  final int[] allPartitions() {
    int[] partitions = new int[getNumPartitions()];
    Arrays.setAll(partitions, index -> index);
    return partitions;
  }

  /** Runs a job, and answers the partitions' results in order. */
  final <R> List<R> run(int[] partitions, ResultStage.Action<T, R> action) {
    List<R> results = new ArrayList<>(Collections.nCopies(partitions.length, null));
    run(partitions, action, results::set);
    return results;
  }

  final <R> void run(
      int[] partitions, ResultStage.Action<T, R> action, Backend.ResultHandler<R> results) {
    context().jobs.run(new ResultStage<>(node, action), partitions, results);
  }

  static void requirePositive(int partitions) {
    if (partitions < 1) {
      throw new IllegalArgumentException(
          "The number of partitions must be positive, but is " + partitions + ".");
    }
  }
}
