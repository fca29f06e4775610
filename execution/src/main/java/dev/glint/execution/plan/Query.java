package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.core.lineage.Determinism;
import dev.glint.core.lineage.Node;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.serial.Reentrant;
import dev.glint.core.settings.Settings;
import dev.glint.execution.exchange.BatchPacker;
import dev.glint.execution.runtime.OperatorDriver;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.rdd.function.Function;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of a physical plan: it makes the lineage, runs its stages as their sizes are needed, and
 * holds their results until it is closed. Used by one thread at a time; it is cancelled as any job
 * is.
 */
public final class Query implements AutoCloseable {
  private static final int HASH_PARTITIONS_PER_CORE = 16;
  private static final int MAX_HASH_PARTITIONS = 256;

  private final GlintContext context;
  private final QueryOptions options;
  private final Deque<Runnable> cleanups = new ArrayDeque<>();
  private final Map<Object, RDD<PackedBatch>> named = new HashMap<>();
  private final Deque<Plan> path = new ArrayDeque<>();
  private @Nullable IdentityHashMap<Plan, OperatorMetrics> profile;
  private @Nullable StringBuilder rehearsal;

  /** Of the node that was compiled last, which for a node with one input is that input. */
  private Determinism lastCompiled = Determinism.DETERMINATE;

  public Query(GlintContext context, QueryOptions options) {
    this.context = context;
    this.options = options;
  }

  /**
   * The stages that a plan has when its inputs are small, in the order that they run. Nothing is
   * read.
   */
  public static String describeLineage(Plan plan, GlintContext context, QueryOptions options) {
    try (Query query = new Query(context, options)) {
      StringBuilder stages = new StringBuilder();
      query.rehearsal = stages;
      query.collect(plan);
      return stages.toString();
    }
  }

  /** Makes the query measure its operators; see {@link #metrics}. */
  public Query profiled() {
    profile = new IdentityHashMap<>();
    return this;
  }

  /** What a node of a {@link #profiled} query did, or null if it never ran. */
  public @Nullable OperatorMetrics metrics(Plan node) {
    return profile == null ? null : profile.get(node);
  }

  /** Runs a plan, and gives all its rows in order. */
  public List<PackedBatch> collect(Plan plan) {
    return collect(pack(lineage(plan, ScanHints.NONE), plan.types()));
  }

  /** Runs a plan's last stage a little ahead of the reader, and no further. */
  public Iterator<PackedBatch> stream(Plan plan) {
    RDD<PackedBatch> rows = pack(lineage(plan, ScanHints.SMALL_TASKS), plan.types());
    if (!context.isLocal()) {
      return rows.toLocalIterator();
    }
    ResultStream stream = new ResultStream(rows, options.parallelism());
    onClose(stream::close);
    return new SupplierIterator<>(stream::next);
  }

  /** A plan's rows as an RDD, which is usable until this query is closed. */
  public RDD<Batch> lineage(Plan plan, ScanHints hints) {
    path.push(plan);
    try {
      RDD<Batch> rows = plan.toRdd(this, hints);
      Node<?> node = Internals.node(rows);
      if (plan.isOrderSensitive()) {
        node.weakenTo(lastCompiled.afterOrderSensitiveStep());
      }
      lastCompiled = node.determinism();
      OperatorMetrics metrics = currentMetrics();
      return metrics == null
          ? rows
          : rows.map(
              batch -> {
                metrics.gave(batch.size());
                return batch;
              });
    } finally {
      path.pop();
    }
  }

  public GlintContext context() {
    return context;
  }

  public QueryOptions options() {
    return options;
  }

  /** Applies an operator to each partition. */
  public RDD<Batch> pipe(RDD<Batch> input, OperatorFactory operator) {
    return step(
        input,
        (batches, operatorContext) ->
            operator.open(SupplierIterator.stream(batches), operatorContext)::next);
  }

  /** Applies any step to each partition, as part of the node that is being compiled. */
  public <A, B> RDD<B> step(RDD<A> input, OperatorDriver.Body<A, B> body) {
    RDD<B> output = carry(input, body);
    if (!path.isEmpty()) {
      Node<?> node = Internals.node(output);
      node.weakenTo(PlanDeterminism.within(path.element(), Internals.node(input).determinism()));
    }
    return output;
  }

  /** A step that changes only the form of its rows. */
  private <A, B> RDD<B> carry(RDD<A> input, OperatorDriver.Body<A, B> body) {
    return input
        .mapPartitionsWithIndex(
            new OperatorDriver<>(currentName(), options, currentMetrics(), body), false)
        .setName(currentName());
  }

  public RDD<PackedBatch> pack(RDD<Batch> input, List<DataType> types) {
    return carry(
        input,
        (batches, operatorContext) ->
            new BatchPacker(SupplierIterator.stream(batches), types, operatorContext));
  }

  public RDD<Batch> unpack(RDD<PackedBatch> input, List<DataType> types) {
    return carry(
        input,
        (batches, operatorContext) ->
            new Unpacker(types, operatorContext.arena()).stream(batches)::next);
  }

  /** Rows that are on the driver, as one partition. */
  public RDD<Batch> local(List<PackedBatch> batches, List<DataType> types) {
    return unpack(context.parallelize(batches, 1), types);
  }

  /**
   * Runs a stage, and gives one result for each partition; none when only {@link #describeLineage
   * describing}.
   */
  public <T, R> List<R> run(RDD<T> stage, Function<Iterator<T>, R> function) {
    return rehearse(stage) ? List.of() : context.runJob(stage, new OfEngine<>(function));
  }

  private record OfEngine<A, R>(Function<A, R> function) implements Function<A, R>, Reentrant {
    @Override
    public R call(A input) throws Exception {
      return function.call(input);
    }
  }

  /** Runs a stage, and gives its elements. */
  public <T> List<T> collect(RDD<T> stage) {
    return rehearse(stage) ? List.of() : stage.collect();
  }

  /** Keeps an RDD's partitions, once computed, in memory or on disk until this query is closed. */
  public RDD<PackedBatch> keep(RDD<PackedBatch> batches) {
    batches.persist(StorageLevel.MEMORY_AND_DISK);
    onClose(batches::unpersist);
    return batches;
  }

  /** Closes something, such as a shared table, with this query. */
  public void onClose(Runnable cleanup) {
    cleanups.push(cleanup);
  }

  @Override
  public void close() {
    releaseTo(new Mark(0));
  }

  /** Into how many partitions rows are hashed when their size is not known yet. */
  int hashPartitions() {
    return Math.min(
        HASH_PARTITIONS_PER_CORE * options.parallelism(),
        Math.max(MAX_HASH_PARTITIONS, options.parallelism()));
  }

  /** The bytes to plan a task's operator for, so that all threads fit in memory together. */
  long taskQuota() {
    return options.bufferBytes(Internals.memoryPool(context));
  }

  /** Takes room for a table that all tasks share, until this query closes, if the pool has it. */
  boolean tryShare(long bytes) {
    MemoryPool pool = Internals.memoryPool(context);
    boolean fits = canShare(bytes) && pool.tryShare(bytes);
    if (fits) {
      onClose(() -> pool.unshare(bytes));
    }
    return fits;
  }

  boolean canShare(long bytes) {
    boolean fits =
        (options.spillBytes() == 0 || bytes <= options.spillBytes())
            && Internals.memoryPool(context).canShare(bytes);
    // On a cluster the table's rows go through the driver, and every executor builds it again.
    return fits
        && (context.isLocal()
            || bytes
                <= Settings.MAX_BROADCAST_JOIN.read(Internals.environment(context).settings()));
  }

  /** Whether stages are only described, so that every input looks empty. */
  boolean isRehearsal() {
    return rehearsal != null;
  }

  /** Rows that several nodes read, by a name that they agree on. */
  Map<Object, RDD<PackedBatch>> named() {
    return named;
  }

  @Nullable OperatorMetrics currentMetrics() {
    return profile == null || path.isEmpty()
        ? null
        : profile.computeIfAbsent(path.element(), node -> new OperatorMetrics(context));
  }

  /** Gives {@code substitute}, whose work then counts as that of {@code original}. */
  Plan inPlaceOf(Plan original, Plan substitute) {
    if (profile != null) {
      profile.put(
          substitute, profile.computeIfAbsent(original, node -> new OperatorMetrics(context)));
    }
    return substitute;
  }

  /** A point in the life of a query. */
  record Mark(int cleanups) {}

  Mark mark() {
    return new Mark(cleanups.size());
  }

  /** Frees what was kept since a mark. */
  void releaseTo(Mark mark) {
    while (cleanups.size() > mark.cleanups()) {
      cleanups.pop().run();
    }
  }

  private String currentName() {
    return path.isEmpty() ? "Result" : path.element().getClass().getSimpleName();
  }

  private boolean rehearse(RDD<?> stage) {
    if (rehearsal != null) {
      rehearsal
          .append("Job for ")
          .append(currentName())
          .append('\n')
          .append(stage.toDebugString().indent(2));
    }
    return rehearsal != null;
  }
}
