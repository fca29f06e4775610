package dev.glint.rdd;

import dev.glint.core.backend.Backend;
import dev.glint.core.files.ObjectFileFormat;
import dev.glint.core.files.PartWriter;
import dev.glint.core.files.ProcessPipe;
import dev.glint.core.files.RddOutput;
import dev.glint.core.files.TextPartWriter;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.keyed.CartesianNode;
import dev.glint.core.keyed.KeyOrder;
import dev.glint.core.keyed.RoundRobinWriter;
import dev.glint.core.lineage.CoalesceNode;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.PipeNode;
import dev.glint.core.lineage.RegroupNode;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.lineage.ShuffledNode;
import dev.glint.core.lineage.ZipNode;
import dev.glint.core.sampling.DistinctSketch;
import dev.glint.core.sequence.SequenceCodecs;
import dev.glint.core.serial.ReadOnly;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Concatenation;
import dev.glint.core.text.Compression;
import dev.glint.jit.OutOfLine;
import dev.glint.rdd.function.DoubleFlatMapFunction;
import dev.glint.rdd.function.DoubleFunction;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.FlatMapFunction2;
import dev.glint.rdd.function.Function;
import dev.glint.rdd.function.Function2;
import dev.glint.rdd.function.PairFlatMapFunction;
import dev.glint.rdd.function.PairFunction;
import dev.glint.rdd.function.VoidFunction;
import dev.glint.rdd.partial.BoundedDouble;
import dev.glint.rdd.partial.PartialResult;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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
public abstract sealed class JavaRDDLike<T, S extends JavaRDDLike<T, S>> implements Serializable
    permits RDD, PairRDD, DoubleRDD {
  private static final long serialVersionUID = 1;

  // A function may capture an object that holds an RDD, but a task has no use for the RDD itself.
  private final transient GlintContext context;
  final transient Node<T> node;
  final transient @Nullable Partitioner partitioner;

  JavaRDDLike(GlintContext context, Node<T> node, @Nullable Partitioner partitioner) {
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

  /** The context that made this RDD. */
  public GlintContext context() {
    if (context == null) {
      throw new GlintException("An RDD can be used only by the driver, not inside a task.");
    }
    return context;
  }

  /** The lineage behind this RDD; see {@link GlintContext#unwrap}. */
  public <P> P unwrap(Class<P> part) {
    return part.cast(node);
  }

  /** A number that no other RDD of the context has. */
  public int id() {
    return node.id();
  }

  /** What {@link #setName} gave, or null. */
  public @Nullable String name() {
    return node.name();
  }

  /** Names this RDD in {@link #toDebugString}, and returns it. */
  public S setName(String name) {
    node.setName(name);
    return self();
  }

  /** The number of partitions; an action runs a task for each. */
  public int getNumPartitions() {
    return node.partitionCount();
  }

  /** The partitions, in order. */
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

  /** Frees the cached partitions. Returns this RDD, which is computed again when needed. */
  public S unpersist() {
    context().unpersist(node);
    return self();
  }

  public S unpersist(boolean blocking) {
    return unpersist();
  }

  /** The level that this RDD is persisted at, or {@link StorageLevel#NONE}. */
  public StorageLevel getStorageLevel() {
    return StorageLevel.of(node.caching());
  }

  /** Turns each element into another. */
  public <R> RDD<R> map(Function<T, R> function) {
    return transform("map", false, (elements, index, task) -> Iterators.map(elements, function));
  }

  /** Turns each element into a key and a value, for operations such as {@code reduceByKey}. */
  public <K, V> PairRDD<K, V> mapToPair(PairFunction<T, K, V> function) {
    return PairRDD.fromRDD(map(function::call));
  }

  /** Turns each element into a number, for statistics. */
  public DoubleRDD mapToDouble(DoubleFunction<T> function) {
    return DoubleRDD.fromRDD(map(function::call));
  }

  /** Turns each element into any number of others. */
  public <U> RDD<U> flatMap(FlatMapFunction<T, U> function) {
    return transform(
        "flatMap", false, (elements, index, task) -> Iterators.flatMap(elements, function, task));
  }

  /** Turns each element into any number of pairs. */
  public <K, V> PairRDD<K, V> flatMapToPair(PairFlatMapFunction<T, K, V> function) {
    return PairRDD.fromRDD(flatMap(function::call));
  }

  /** Turns each element into any count of numbers. */
  public DoubleRDD flatMapToDouble(DoubleFlatMapFunction<T> function) {
    return DoubleRDD.fromRDD(flatMap(function::call));
  }

  /** Keeps the elements that a function accepts. */
  public S filter(Function<T, Boolean> keeps) {
    return wrapRDD(
        transform("filter", true, (elements, index, task) -> Iterators.filter(elements, keeps)));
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
    return transform(
        "mapPartitions",
        preservesPartitioning,
        (elements, index, task) -> Iterators.cancellable(function.call(elements), task));
  }

  /** Turns the elements of each partition into pairs. */
  public <K, V> PairRDD<K, V> mapPartitionsToPair(PairFlatMapFunction<Iterator<T>, K, V> function) {
    return mapPartitionsToPair(function, false);
  }

  public <K, V> PairRDD<K, V> mapPartitionsToPair(
      PairFlatMapFunction<Iterator<T>, K, V> function, boolean preservesPartitioning) {
    return PairRDD.fromRDD(mapPartitions(function::call, preservesPartitioning));
  }

  /** Turns the elements of each partition into numbers. */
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
    return transform(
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
    return transform(
        "mapWith",
        preservesPartitioning,
        (elements, index, task) -> {
          A made = construct.call(index);
          return Iterators.map(elements, element -> function.call(element, made));
        });
  }

  /** As {@code mapWith}, giving pairs. */
  public <A, K, V> PairRDD<K, V> mapWithToPair(
      Function<Integer, A> construct, Function2<T, A, Tuple2<K, V>> function) {
    return PairRDD.fromRDD(mapWith(construct, function));
  }

  /** As {@code mapWith}, giving numbers. */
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
    return transform(
        "flatMapWith",
        preservesPartitioning,
        (elements, index, task) -> {
          A made = construct.call(index);
          return Iterators.flatMap(elements, element -> function.call(element, made), task);
        });
  }

  /** As {@code flatMapWith}, giving pairs. */
  public <A, K, V> PairRDD<K, V> flatMapWithToPair(
      Function<Integer, A> construct, FlatMapFunction2<T, A, Tuple2<K, V>> function) {
    return PairRDD.fromRDD(flatMapWith(construct, function));
  }

  /** As {@code flatMapWith}, giving numbers. */
  public <A> DoubleRDD flatMapWithToDouble(
      Function<Integer, A> construct, FlatMapFunction2<T, A, Double> function) {
    return DoubleRDD.fromRDD(flatMapWith(construct, function));
  }

  /** Each partition as one list. */
  public RDD<List<T>> glom() {
    return transform(
        "glom", false, (elements, index, task) -> List.of(Iterators.toList(elements)).iterator());
  }

  /** Pairs each element with the key that a function gives for it. */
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

  /**
   * A partition for each group of this RDD's partition numbers, with no shuffle. Several groups may
   * name the same partition.
   */
  public S coalesce(List<int[]> groups) {
    return wrapRDD(derive(new RegroupNode<>(node, groups)));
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
  public <U> PairRDD<T, U> zip(JavaRDDLike<U, ?> other) {
    return PairRDD.fromRDD(
        deriveByPosition(new ZipNode<>("zip", node, other.nodeIn(context()), Iterators::zip)));
  }

  /** Passes the partitions of the same index, from both RDDs, through {@code function}. */
  public <U, V> RDD<V> zipPartitions(
      JavaRDDLike<U, ?> other, FlatMapFunction2<Iterator<T>, Iterator<U>, V> function) {
    return derive(new ZipNode<>("zipPartitions", node, other.nodeIn(context()), function::call));
  }

  /** Pairs each element with its position. With several partitions, a job counts them at once. */
  public PairRDD<T, Long> zipWithIndex() {
    int[] all = allPartitions();
    long[] ends = Actions.sizes(this, Arrays.copyOf(all, Math.max(all.length - 1, 0)));
    Arrays.parallelPrefix(ends, Long::sum);
    ReadOnly<long[]> shared = new ReadOnly<>(ends);
    return PairRDD.fromRDD(
        transformByPosition(
            "zipWithIndex",
            false,
            (elements, index, task) ->
                Iterators.numbered(elements, index == 0 ? 0 : shared.value()[index - 1], 1)));
  }

  /** Pairs each element with a number of its own, with gaps, but with no job to count them. */
  public PairRDD<T, Long> zipWithUniqueId() {
    int step = getNumPartitions();
    return PairRDD.fromRDD(
        transformByPosition(
            "zipWithUniqueId",
            false,
            (elements, index, task) -> Iterators.numbered(elements, index, step)));
  }

  /** Every element of this RDD, paired with every element of the other. */
  public <U> PairRDD<T, U> cartesian(JavaRDDLike<U, ?> other) {
    return PairRDD.fromRDD(derive(new CartesianNode<Tuple2<T, U>>(node, other.nodeIn(context()))));
  }

  /** Keeps one of each set of equal elements. It shuffles. */
  public S distinct() {
    return wrapRDD(SetOperations.distinct(this, getNumPartitions()));
  }

  public S distinct(int numPartitions) {
    return wrapRDD(SetOperations.distinct(this, numPartitions));
  }

  /** The elements that both RDDs have, once each. */
  public S intersection(S other) {
    return wrapRDD(SetOperations.intersection(this, other));
  }

  /** The elements that the other RDD does not have, duplicates included. */
  public S subtract(S other) {
    return subtract(other, getNumPartitions());
  }

  public S subtract(S other, int numPartitions) {
    return subtract(other, new HashPartitioner(numPartitions));
  }

  public S subtract(S other, Partitioner target) {
    return wrapRDD(SetOperations.subtract(this, other, target));
  }

  /** Groups the elements by a key. It shuffles them all; {@code reduceByKey} shuffles less. */
  public <K> PairRDD<K, Iterable<T>> groupBy(Function<T, K> key) {
    return keyBy(key).groupByKey(Partitioner.defaultFor(this));
  }

  public <K> PairRDD<K, Iterable<T>> groupBy(Function<T, K> key, int numPartitions) {
    return keyBy(key).groupByKey(numPartitions);
  }

  /** Sorts by a key that is {@link Comparable}, as {@link PairRDD#sortByKey} does. */
  public <K> S sortBy(Function<T, K> key, boolean ascending, int numPartitions) {
    return wrapRDD(keyBy(key).sortByKey(ascending, numPartitions).values());
  }

  public S sample(boolean withReplacement, double fraction) {
    return sample(withReplacement, fraction, Samples.anySeed());
  }

  /**
   * A random sample, the same for the same seed.
   *
   * @param fraction the chance that an element is chosen; with replacement, how often on average
   */
  public S sample(boolean withReplacement, double fraction, long seed) {
    return wrapRDD(Samples.sample(this, withReplacement, fraction, seed));
  }

  public RDD<String> pipe(String command) {
    return pipe(List.of(command.strip().split("\\s+")));
  }

  public RDD<String> pipe(List<String> command) {
    return pipe(command, Map.of());
  }

  public RDD<String> pipe(List<String> command, Map<String, String> environment) {
    return pipe(command, environment, false, 8192);
  }

  public RDD<String> pipe(
      List<String> command,
      Map<String, String> environment,
      boolean separateWorkingDir,
      int bufferSize) {
    return pipe(
        command, environment, separateWorkingDir, bufferSize, Charset.defaultCharset().name());
  }

  /**
   * Runs a command for each partition, writes the elements to it as lines, and gives the lines that
   * it prints. No shell is involved.
   *
   * @param separateWorkingDir must be false
   */
  public RDD<String> pipe(
      List<String> command,
      Map<String, String> environment,
      boolean separateWorkingDir,
      int bufferSize,
      String encoding) {
    if (separateWorkingDir) {
      throw new UnsupportedOperationException("pipe cannot give a command its own working folder.");
    }
    return transform(
        "pipe",
        false,
        new ProcessPipe<>(List.copyOf(command), Map.copyOf(environment), bufferSize, encoding));
  }

  /** All elements, in order. They must fit in the heap. */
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

  /** The number of elements. */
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

  /** Whether there is no element. */
  public boolean isEmpty() {
    return take(1).isEmpty();
  }

  /** Calls a function with each element, on several threads at once. */
  public void foreach(VoidFunction<T> action) {
    foreachPartition(
        elements -> {
          while (elements.hasNext()) {
            action.call(elements.next());
          }
        });
  }

  /** Calls a function with the elements of each partition, on several threads at once. */
  public void foreachPartition(VoidFunction<Iterator<T>> action) {
    run(
        allPartitions(),
        (elements, task) -> {
          action.call(elements);
          return true;
        });
  }

  /** Combines all elements, in order, or throws {@link UnsupportedOperationException} for none. */
  public T reduce(Function2<T, T, T> combine) {
    return Reductions.reduce(this, combine);
  }

  public T treeReduce(Function2<T, T, T> combine) {
    return treeReduce(combine, 2);
  }

  /** As {@link #reduce}, but the partitions' results meet in {@code depth} rounds, in any order. */
  public T treeReduce(Function2<T, T, T> combine, int depth) {
    return Reductions.treeReduce(this, combine, depth);
  }

  /** Folds each partition from a copy of {@code zero}, and then the results from another. */
  public T fold(T zero, Function2<T, T, T> combine) {
    return aggregate(zero, combine, combine);
  }

  /**
   * Adds each partition's elements to a copy of {@code zero}, and merges the results into another.
   * Both functions may change and return their first argument.
   */
  public <U> U aggregate(U zero, Function2<U, T, U> add, Function2<U, U, U> merge) {
    return Reductions.aggregate(this, zero, add, merge);
  }

  public <U> U treeAggregate(U zero, Function2<U, T, U> add, Function2<U, U, U> merge) {
    return treeAggregate(zero, add, merge, 2);
  }

  public <U> U treeAggregate(U zero, Function2<U, T, U> add, Function2<U, U, U> merge, int depth) {
    return treeAggregate(zero, add, merge, depth, false);
  }

  /** As {@link #aggregate}, but the partitions' results meet in {@code depth} rounds. */
  public <U> U treeAggregate(
      U zero,
      Function2<U, T, U> add,
      Function2<U, U, U> merge,
      int depth,
      boolean finalAggregateOnExecutor) {
    return Reductions.treeAggregate(this, zero, add, merge, depth, finalAggregateOnExecutor);
  }

  /** The least element of an RDD that is not empty. */
  public T min(Comparator<T> order) {
    return reduce((a, b) -> order.compare(a, b) <= 0 ? a : b);
  }

  /** The greatest element of an RDD that is not empty. */
  public T max(Comparator<T> order) {
    return reduce((a, b) -> order.compare(a, b) >= 0 ? a : b);
  }

  public List<T> takeOrdered(int count) {
    return takeOrdered(count, KeyOrder.naturalComparator());
  }

  /** The {@code count} smallest elements, smallest first. */
  public List<T> takeOrdered(int count, Comparator<T> order) {
    return Actions.smallest(this, count, order);
  }

  public List<T> top(int count) {
    return top(count, KeyOrder.naturalComparator());
  }

  /** The {@code count} largest elements, largest first. */
  public List<T> top(int count, Comparator<T> order) {
    return takeOrdered(count, Collections.reverseOrder(order));
  }

  public List<T> takeSample(boolean withReplacement, int count) {
    return takeSample(withReplacement, count, Samples.anySeed());
  }

  /** Exactly {@code count} random elements, or all if there are fewer and none may repeat. */
  public List<T> takeSample(boolean withReplacement, int count, long seed) {
    return Samples.take(this, withReplacement, count, seed);
  }

  /** How often each element occurs. The distinct ones must fit in the heap. */
  public Map<T, Long> countByValue() {
    return mapToPair(element -> new Tuple2<>(element, 1L)).reduceByKey(Long::sum).collectAsMap();
  }

  /** About how many different elements there are, within {@code relativeError} as a rule. */
  public long countApproxDistinct(double relativeError) {
    return aggregate(new DistinctSketch(relativeError), DistinctSketch::add, DistinctSketch::merge)
        .estimate();
  }

  public PartialResult<BoundedDouble> countApprox(long timeout) {
    return countApprox(timeout, Approximations.DEFAULT_CONFIDENCE);
  }

  /** The count, estimated from the partitions that are done within {@code timeout} milliseconds. */
  public PartialResult<BoundedDouble> countApprox(long timeout, double confidence) {
    return Approximations.count(this, timeout, confidence);
  }

  /** {@link #countByValue}, estimated from the tasks that end within the milliseconds given. */
  public PartialResult<Map<T, BoundedDouble>> countByValueApprox(long timeout) {
    return countByValueApprox(timeout, Approximations.DEFAULT_CONFIDENCE);
  }

  public PartialResult<Map<T, BoundedDouble>> countByValueApprox(long timeout, double confidence) {
    return Approximations.countByValue(this, timeout, confidence);
  }

  /** Starts {@link #count}, and returns at once. */
  public JavaFutureAction<Long> countAsync() {
    return AsyncAction.start(this::count);
  }

  /** Starts {@link #collect()}, and returns at once. */
  public JavaFutureAction<List<T>> collectAsync() {
    return AsyncAction.start(this::collect);
  }

  /** Starts {@link #take}, and returns at once. */
  public JavaFutureAction<List<T>> takeAsync(int count) {
    return AsyncAction.start(() -> take(count));
  }

  /** Starts {@link #foreach}, and returns at once. */
  public JavaFutureAction<Void> foreachAsync(VoidFunction<T> action) {
    return AsyncAction.startVoid(() -> foreach(action));
  }

  /** Starts {@link #foreachPartition}, and returns at once. */
  public JavaFutureAction<Void> foreachPartitionAsync(VoidFunction<Iterator<T>> action) {
    return AsyncAction.startVoid(() -> foreachPartition(action));
  }

  /**
   * Writes each element as a line of UTF-8, with a file for each partition, into a new folder. The
   * folder appears whole or not at all.
   */
  public void saveAsTextFile(String path) {
    saveAsTextFile(path, "none");
  }

  /**
   * As {@link #saveAsTextFile(String)}, with a compression such as {@code gzip} or {@code zstd}.
   */
  public void saveAsTextFile(String path, String compression) {
    save(path, TextPartWriter.compressedAs(compression));
  }

  /**
   * As {@link #saveAsTextFile(String)}, with one of Hadoop's own classes of {@code
   * CompressionCodec}.
   */
  public void saveAsTextFile(String path, Class<?> codec) {
    Compression compression = SequenceCodecs.ofClass(codec.getName());
    if (compression == null) {
      throw new UnsupportedOperationException(
          "Glint lacks the codec "
              + codec.getName()
              + ". Use saveAsHadoopFile with TextOutputFormat.");
    }
    save(path, new TextPartWriter(compression));
  }

  /** Writes the elements into a new folder, for {@code objectFile} of Glint or of Spark to read. */
  public void saveAsObjectFile(String path) {
    save(path, new ObjectFileFormat());
  }

  final void save(String path, PartWriter writer) {
    try (Cancellation.Binding ignored = FileSystems.use(context().jobs.storage())) {
      RddOutput.<T>save(path, writer, action -> run(allPartitions(), action));
    }
  }

  /**
   * Has this RDD saved under the context's checkpoint folder after the next job that uses it, and
   * its lineage dropped. Saving computes it once more unless it is persisted.
   */
  public void checkpoint() {
    context().checkpoints.request(node);
  }

  /** Whether a checkpoint has been saved. */
  public boolean isCheckpointed() {
    return node.isCheckpointed();
  }

  /** Where the checkpoint is, once it has been saved. */
  public Optional<String> getCheckpointFile() {
    return Checkpoints.fileOf(node);
  }

  @SuppressWarnings("unchecked") // S is the class of this.
  private S self() {
    return (S) this;
  }

  /** An RDD of the same context, with no known partitioning. */
  final <U> RDD<U> derive(Node<U> child) {
    return new RDD<>(context(), child, null);
  }

  @OutOfLine
  final <U> RDD<U> transform(
      String operation, boolean preservesPartitioning, PipeNode.Pipe<T, U> pipe) {
    return new RDD<>(
        context(),
        new PipeNode<>(operation, node, pipe),
        preservesPartitioning ? partitioner : null);
  }

  private <U> RDD<U> deriveByPosition(Node<U> child) {
    child.markOrderSensitive();
    return derive(child);
  }

  /** {@link #transform}, where an element's fate depends on its position. */
  final <U> RDD<U> transformByPosition(
      String operation, boolean preservesPartitioning, PipeNode.Pipe<T, U> pipe) {
    RDD<U> result = transform(operation, preservesPartitioning, pipe);
    result.node.markOrderSensitive();
    return result;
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
    context().checkpoints.saveThoseBehind(node);
  }

  static void requirePositive(int partitions) {
    if (partitions < 1) {
      throw new IllegalArgumentException(
          "The number of partitions must be positive, but is " + partitions + ".");
    }
  }
}
