package dev.glint.session.run;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.settings.Settings;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.WorkMeter;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.runtime.OperatorDriver;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.logical.DeepStack;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.optimizer.OptimizedQuery;
import dev.glint.optimizer.Optimizer;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query. It is planned when first asked for anything, and holds its shuffles and join
 * tables until it is closed. One thread uses it; any thread may {@link #cancel} it.
 */
public final class Execution implements AutoCloseable {

  private static final String READING = "reading the result";

  private final ResolvedQuery resolved;
  private final Runner runner;
  private final TableBindings tables;
  private final ViewFinder views;
  private final CacheManager.@Nullable Entry loading;
  private final boolean deep;
  private final Query query;
  private final Cancellation cancellation = new Cancellation();
  private final List<CacheManager.Lease> leases = new ArrayList<>();
  private @Nullable OptimizedQuery shown;
  private @Nullable OptimizedQuery running;
  private @Nullable GenericPlan generic;
  private @Nullable WorkMeter meter;
  private LogicalPlan uncached;

  public Execution(ResolvedQuery resolved, Runner runner, TableBindings tables, ViewFinder views) {
    this(resolved, runner, tables, views, null);
  }

  /**
   * A run that fills the cache {@code loading} from another run's tables, and so must not read it.
   */
  Execution(
      ResolvedQuery resolved,
      Runner runner,
      TableBindings tables,
      ViewFinder views,
      CacheManager.@Nullable Entry loading) {
    this.views = views;
    this.tables = tables;
    this.resolved = resolved;
    this.runner = runner;
    this.loading = loading;
    this.uncached = resolved.plan();
    this.deep = PlanWalk.isDeep(resolved.plan());
    this.query = new Query(runner.context(), runner.options());
    cancellation.reachFilesWith(runner.storage());
  }

  public StructType schema() {
    return resolved.schema();
  }

  /** The query that is run. */
  public ResolvedQuery resolved() {
    return resolved;
  }

  public Runner runner() {
    return runner;
  }

  /**
   * Fixes the snapshot now, rather than when rows are first asked for. If this throws, the run is
   * closed.
   */
  public Execution takeSnapshot() {
    try (Cancellation.Binding ignored = FileSystems.use(runner.storage())) {
      PlanWalk.sources(resolved.plan()).forEach(tables::rows);
      return this;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Lets this run, whose query is {@code plan} with those values, share that plan's optimization.
   */
  public Execution sharing(GenericPlan plan, List<Literal> values) {
    generic = plan;
    query.fillScanFiltersWith(filter -> GenericPlan.filled(filter, values));
    return this;
  }

  /** All rows, in order. */
  public List<PackedBatch> collect() {
    return isNothing() ? guarded(List::of) : run(query::collect);
  }

  /** All rows, with their values boxed as {@link Kind} describes. */
  public List<List<@Nullable Object>> collectValues() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    try (Arena arena = Arena.unlimited()) {
      BatchStream batches =
          new Unpacker(Schemas.types(schema()), arena).stream(collect().iterator());
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        for (int row = 0; row < batch.size(); row++) {
          @Nullable Object[] values = new Object[batch.width()];
          for (int i = 0; i < values.length; i++) {
            values[i] = batch.column(i).get(row);
          }
          rows.add(Arrays.asList(values));
        }
      }
    }
    return rows;
  }

  /** The rows in order, computed a little at a time as they are asked for. */
  public Iterator<PackedBatch> stream() {
    Iterator<PackedBatch> batches =
        isNothing() ? guarded(Collections::emptyIterator) : run(query::stream);
    return new SupplierIterator<>(
        () -> cancellable(() -> batches.hasNext() ? batches.next() : null));
  }

  /**
   * The rows as an RDD, which is usable until this run is closed. All stages but the last run now.
   */
  public RDD<PackedBatch> toRdd() {
    return run(plan -> query.steps().pack(query.lineage(plan, ScanHints.NONE), plan.types()));
  }

  /**
   * As {@link #toRdd}, without the copy: each batch is valid until its task asks for the next.
   * {@link #step} reads it.
   */
  public RDD<Batch> batches() {
    return run(plan -> query.lineage(plan, ScanHints.NONE));
  }

  /** Applies a step to each partition, with memory that is counted and freed. */
  public <A, B> RDD<B> step(RDD<A> input, OperatorDriver.Body<A, B> body) {
    return query.steps().step(input, body);
  }

  /**
   * Runs jobs as a part of this run: they can be cancelled with it, and their failures are {@link
   * QueryFailures#explain explained}.
   */
  public <T> T guarded(Supplier<T> context) {
    return cancellable(() -> DeepStack.once(deep, context));
  }

  /** Runs a {@link WriteOperation} query up to its commit, and gives the sources that it read. */
  public List<Source> write() {
    run(
        plan -> {
          query.execute(plan);
          return plan;
        });
    return PlanWalk.sources(uncached).stream().map(tables::rows).toList();
  }

  /** The files that the query reads, as URIs. */
  public List<String> inputFiles() {
    return planning(
        () ->
            PlanWalk.sources(resolved.plan()).stream()
                .map(tables::materializedRows)
                .filter(Source::inFiles)
                .flatMap(source -> source.split(ScanRequest.of(List.of(), 1, 1)).list().stream())
                .map(split -> requireNonNull(split.origin()).uri())
                .distinct()
                .toList());
  }

  public String optimizedPlan() {
    return planning(() -> shown().logicalText());
  }

  public String physicalPlan() {
    return planning(() -> shown().plan().treeString());
  }

  /**
   * The stages that the query is expected to have, each with the steps of its lineage. Nothing is
   * read.
   */
  public String lineage() {
    return planning(() -> Query.describeStages(shown().plan(), runner.context(), runner.options()));
  }

  /** Runs the query, drops its rows, and gives the physical plan with what each operator did. */
  public String profile() {
    measure();
    return run(
        plan -> {
          OptimizedQuery optimized = requireNonNull(running);
          query
              .steps()
              .step(query.lineage(plan, ScanHints.NONE), Execution::readEveryColumn)
              .count();
          return optimized
              .plan()
              .treeString(
                  node -> Profiles.note(optimized.estimatedRows(node), query.metrics(node)));
        });
  }

  /** Makes this run measure its operators. Call it before asking for rows. */
  public void measure() {
    query.profiled();
    meter = new WorkMeter();
    cancellation.measureWith(meter);
  }

  /** The work since {@link #measure}. The thread that has read the rows calls this. */
  public WorkProfile work() {
    WorkMeter measured = requireNonNull(meter, "The run is not measured");
    // The reader works beside the tasks, but the last rows cannot be read before they are there.
    Map<String, Long> path = measured.longest().nanosByActivity();
    path.put(READING, measured.path().nanosByActivity().getOrDefault(READING, 0L));
    return new WorkProfile(measured.workNanos(), path);
  }

  /** What the operators have done since {@link #measure}; null if nothing has run. */
  public @Nullable OperatorProfile measurements() {
    OptimizedQuery optimized = running;
    return optimized == null
        ? null
        : DeepStack.call(deep, () -> Profiles.tree(optimized, query, runner.redaction()));
  }

  /** Makes whatever is running, or starts later, fail soon. */
  public void cancel(String reason) {
    cancellation.cancel(reason);
  }

  @Override
  public synchronized void close() {
    try {
      query.close();
    } finally {
      leases.forEach(CacheManager.Lease::release);
      leases.clear();
      if (loading == null) {
        tables.close();
      }
    }
  }

  private <T extends @Nullable Object> T cancellable(Supplier<T> context) {
    try (Cancellation.Binding ignored = cancellation.bind()) {
      cancellation.check();
      return context.get();
    } catch (RuntimeException e) {
      throw QueryFailures.explain(e);
    }
  }

  /** Whether this is the result of a change, for which the optimizer need not even be loaded. */
  private boolean isNothing() {
    return resolved.plan() instanceof LogicalPlan.Values values && values.rows().isEmpty();
  }

  private <T> T planning(Supplier<T> context) {
    return cancellable(() -> DeepStack.call(deep, context));
  }

  /** Planning is repeated if it overflows the stack; what runs the plan never is. */
  private <T> T run(java.util.function.Function<Plan, T> consumer) {
    OptimizedQuery optimized = planning(() -> measured("planning", () -> optimize(leases)));
    running = optimized;
    query.expect(optimized::estimatedRows);
    T result =
        guarded(() -> measured(WorkMeter.BETWEEN_STAGES, () -> consumer.apply(optimized.plan())));
    if (meter != null) {
      meter.resume(meter.longest(), READING);
    }
    return result;
  }

  /** Runs a step that follows all before it, though it may have a thread of its own. */
  private <T> T measured(String activity, Supplier<T> step) {
    if (meter == null) {
      return step.get();
    }
    meter.resume(meter.longest(), activity);
    T result = step.get();
    meter.resume(meter.path(), WorkMeter.BETWEEN_STAGES);
    return result;
  }

  private OptimizedQuery shown() {
    if (shown == null) {
      shown = optimize(null);
    }
    return shown;
  }

  private OptimizedQuery optimize(@Nullable List<CacheManager.Lease> held) {
    uncached = runner.caches().substitute(resolved.plan(), tables, held, loading);
    ViewFinder.Found found = views.find(PlanWalk.fuse(uncached), tables);
    boolean optionalRules = Settings.OPTIONAL_RULES.read(runner.settings());
    boolean readsTables = uncached == resolved.plan() && found.views().isEmpty();
    OptimizedQuery shared =
        generic != null && readsTables ? generic.optimized(tables, optionalRules) : null;
    return shared != null
        ? shared
        : Optimizer.optimize(found.query(), found.views(), optionalRules);
  }

  private static Supplier<@Nullable Integer> readEveryColumn(
      Iterator<Batch> batches, OperatorContext context) {
    return () -> {
      if (!batches.hasNext()) {
        return null;
      }
      Batch batch = batches.next();
      for (int i = 0; i < batch.width(); i++) {
        batch.column(i);
      }
      return batch.size();
    };
  }
}
