package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.core.backend.JobControl;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.serial.Reentrant;
import dev.glint.core.settings.Settings;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.stage.StagePrinter;
import dev.glint.execution.stage.StageScheduler;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.rdd.function.Function;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One run of a physical plan. It compiles the plan to a graph of stages, has those run, and holds
 * their results until it is closed. One thread uses it, besides those of its stages; it is
 * cancelled as any job is.
 */
public final class Query implements AutoCloseable {
  private static final int HASH_PARTITIONS_PER_CORE = 16;
  private static final int MAX_HASH_PARTITIONS = 256;
  private static final int MIN_HASH_PARTITIONS_PER_CORE = 2;

  /** The groups of one partition should fit a core's cache. */
  private static final int GROUPS_PER_PARTITION = 1 << 15;

  /** More would only divide the same cores, and keep more half-finished stages in memory. */
  private static final int MAX_RUNNING_STAGES = 8;

  private static final AtomicLong IDS = new AtomicLong();

  private final GlintContext context;
  private final QueryOptions options;
  private final Deque<Runnable> cleanups = new ArrayDeque<>();
  private final Map<Integer, Stage<StoredRows>> sharedSubplans = new HashMap<>();
  private final Map<Integer, RDD<PackedBatch>> workTables = new HashMap<>();
  private final boolean nested;
  private @Nullable Map<Plan, OperatorMetrics> profile;
  private java.util.function.@Nullable Function<Plan, Double> estimates;
  private UnaryOperator<Expression> parameters = UnaryOperator.identity();
  private IdentityHashMap<Plan, String> lines = new IdentityHashMap<>(0);

  public Query(GlintContext context, QueryOptions options) {
    this.context = context;
    this.options = options;
    this.nested = false;
  }

  /** A run inside one of {@code outer}'s stages, whose results can be freed sooner. */
  Query(Query outer) {
    this.context = outer.context;
    this.options = outer.options;
    this.nested = true;
    this.profile = outer.profile;
    this.estimates = outer.estimates;
    this.workTables.putAll(outer.workTables);
  }

  /** The stages that a plan is expected to have. Nothing is read. */
  public static String describeStages(Plan plan, GlintContext context, QueryOptions options) {
    Query query = new Query(context, options);
    query.lines = PlanNames.lines(plan);
    return StagePrinter.print(PlanCompiler.compile(query, plan, ScanHints.NONE));
  }

  /** A node's line, in a query that is only shown. */
  String describe(Plan node) {
    return lines.getOrDefault(node, node.name());
  }

  /**
   * Sets what fills the {@link dev.glint.execution.expression.Placeholder}s in the filters of
   * scans.
   */
  public void fillScanFiltersWith(UnaryOperator<Expression> filler) {
    parameters = filler;
  }

  Expression filled(Expression scanFilter) {
    return parameters.apply(scanFilter);
  }

  /** Makes the query measure its operators; see {@link #metrics}. */
  public Query profiled() {
    profile = Collections.synchronizedMap(new IdentityHashMap<>());
    return this;
  }

  /** Gives the query the optimizer's estimates of its nodes' rows, for any thread to ask. */
  public void expect(java.util.function.Function<Plan, Double> rows) {
    estimates = rows;
  }

  /** NaN if nothing is known. The first call may read a source's statistics. */
  double expectedRows(Plan node) {
    return estimates == null ? Double.NaN : estimates.apply(node);
  }

  /** What a node of a {@link #profiled} query did, or null if it never ran. */
  public @Nullable OperatorMetrics metrics(Plan node) {
    return profile == null ? null : profile.get(node);
  }

  /** Runs a plan, and gives all its rows in order. */
  public List<PackedBatch> collect(Plan plan) {
    return steps().pack(lineage(plan, ScanHints.NONE), plan.types()).collect();
  }

  /** Runs a plan's last stage a little ahead of the reader, and no further. */
  public Iterator<PackedBatch> stream(Plan plan) {
    return stream(lineage(plan, ScanHints.SMALL_TASKS), plan.types());
  }

  /** As {@link #stream(Plan)}, for a last stage that has been planned. */
  public Iterator<PackedBatch> stream(RDD<Batch> lastStage, List<DataType> types) {
    RDD<PackedBatch> rows = steps().pack(lastStage, types);
    if (!context.isLocal()) {
      return rows.toLocalIterator();
    }
    ResultStream stream = new ResultStream(rows, options.parallelism());
    onClose(stream::close);
    return new SupplierIterator<>(stream::next);
  }

  /**
   * Runs all stages of a plan but the last, and gives that. It is usable until this query is
   * closed.
   */
  public RDD<Batch> lineage(Plan plan, ScanHints hints) {
    Pipeline last = PlanCompiler.compile(this, plan, hints);
    runInputsOf(last, 1);
    return last.lineage();
  }

  /** Runs a plan that gives no rows, such as a {@link Write}. */
  public void execute(Plan plan) {
    runInputsOf(PlanCompiler.compile(this, plan, ScanHints.NONE), 0);
  }

  private void runInputsOf(Pipeline last, int laterStages) {
    int maxRunning = Math.min(options.parallelism(), MAX_RUNNING_STAGES);
    JobControl jobs = Internals.jobs(context);
    if (nested) {
      StageScheduler.runInputsOf(last, jobs::inBackground, maxRunning, null);
      return;
    }
    long id = IDS.getAndIncrement();
    StageScheduler.Progress progress =
        jobs.hasListeners()
            ? (finished, total) -> jobs.reportProgress(id, finished, total + laterStages)
            : null;
    if (last.waitsForStages()) {
      jobs.asOneQuery(
          id, () -> StageScheduler.runInputsOf(last, jobs::inBackground, maxRunning, progress));
    } else if (progress != null) {
      progress.update(0, 0);
    }
  }

  public GlintContext context() {
    return context;
  }

  public QueryOptions options() {
    return options;
  }

  /** For steps that belong to no plan node. */
  public LineageBuilder steps() {
    return new LineageBuilder(this, null);
  }

  /** Runs a job, and gives one result for each partition. */
  public <T, R> List<R> run(RDD<T> rows, Function<Iterator<T>, R> function) {
    return context.runJob(rows, new OfEngine<>(function));
  }

  private record OfEngine<A, R>(Function<A, R> function) implements Function<A, R>, Reentrant {
    @Override
    public R call(A input) throws Exception {
      return function.call(input);
    }
  }

  /** Keeps an RDD's partitions, once computed, in memory or on disk until this query is closed. */
  public RDD<PackedBatch> keep(RDD<PackedBatch> batches) {
    batches.persist(StorageLevel.MEMORY_AND_DISK);
    onClose(batches::unpersist);
    return batches;
  }

  /** Closes something, such as a shared table, with this query. */
  public synchronized void onClose(Runnable cleanup) {
    cleanups.push(cleanup);
  }

  @Override
  public void close() {
    for (Runnable cleanup = nextCleanup(); cleanup != null; cleanup = nextCleanup()) {
      cleanup.run();
    }
  }

  private synchronized @Nullable Runnable nextCleanup() {
    return cleanups.poll();
  }

  /** Into how many partitions rows are hashed when their size is not known yet. */
  int hashPartitions() {
    return Math.min(
        HASH_PARTITIONS_PER_CORE * options.parallelism(),
        Math.max(MAX_HASH_PARTITIONS, options.parallelism()));
  }

  /**
   * As {@link #hashPartitions()}, but fewer if an aggregate is expected to have few groups. Each
   * partition costs each task its own buffers and batches.
   */
  int hashPartitions(Plan aggregate) {
    double wanted =
        Math.ceil(expectedRows(aggregate) / GROUPS_PER_PARTITION / options.parallelism());
    return wanted < HASH_PARTITIONS_PER_CORE
        ? Math.min(
            hashPartitions(),
            Math.max(MIN_HASH_PARTITIONS_PER_CORE, (int) wanted) * options.parallelism())
        : hashPartitions();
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

  /** The stage of each {@link SharedSubplan} that has been compiled, by its id. */
  Map<Integer, Stage<StoredRows>> sharedSubplans() {
    return sharedSubplans;
  }

  /** The rows of each {@link WorkTable}, by its id. */
  Map<Integer, RDD<PackedBatch>> workTables() {
    return workTables;
  }

  @Nullable OperatorMetrics startMetrics(Plan node) {
    return profile == null
        ? null
        : profile.computeIfAbsent(node, unused -> new OperatorMetrics(context));
  }

  /** Gives {@code substitute}, whose work then counts as that of {@code original}. */
  Plan inPlaceOf(Plan original, Plan substitute) {
    if (profile != null) {
      profile.put(substitute, startMetrics(original));
    }
    return substitute;
  }
}
