package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.core.lineage.Determinism;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.ColumnFilter;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Domains;
import dev.glint.execution.scan.PartitionPruner;
import dev.glint.execution.scan.ScanOperator;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Reads columns of a source, and keeps the rows for which a condition over those columns is true.
 *
 * @param subfields see {@link ScanRequest#subfields}
 */
public record Scan(
    Source source,
    List<Integer> columns,
    Expression filter,
    Map<Integer, List<List<Integer>>> subfields)
    implements Plan {
  private static final int SMALL_FILE_BYTES = 256 << 10;

  public Scan(Source source, List<Integer> columns, Expression filter) {
    this(source, columns, filter, Map.of());
  }

  @Override
  public List<DataType> types() {
    StructType schema = source.schema();
    return columns.stream().map(column -> schema.apply(column).dataType()).toList();
  }

  @Override
  public List<Plan> inputs() {
    return List.of();
  }

  @Override
  public String describe() {
    List<String> names =
        columns.stream().map(column -> source.schema().apply(column).name()).toList();
    return "Scan "
        + source.describe()
        + " "
        + names
        + (filter.equals(Literal.TRUE) ? "" : " where " + filter);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(List.of(filter));
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    PartitionPruner partitions = new PartitionPruner(source, columns, types());
    Expression condition = compiler.query().filled(filter);
    partitions.apply(condition);
    List<RuntimeFilter> usable =
        hints.filters().stream()
            .filter(keys -> keys.computed() == null || partitions.isPartitionColumn(keys.column()))
            .toList();
    List<Runnable> pruning = filter.isPure() ? pruneByJoins(partitions, usable) : List.of();
    return Pipeline.after(
        usable.stream().map(keys -> keys.buildKey().stage()).distinct().toList(),
        () -> {
          pruning.forEach(Runnable::run);
          return new Scan(source, columns, condition, subfields)
              .lineage(compiler, new ScanHints(usable, hints.tasksPerCore()), partitions.skipped());
        });
  }

  /**
   * Asks each join for the keys that the partitions have. The steps rule out the others, once the
   * joins have looked.
   */
  private List<Runnable> pruneByJoins(PartitionPruner partitions, List<RuntimeFilter> filters) {
    Map<PartitionLookups, List<RuntimeFilter>> byJoin = new LinkedHashMap<>();
    for (RuntimeFilter keys : filters) {
      if (partitions.isPartitionColumn(keys.column())) {
        byJoin.computeIfAbsent(keys.buildKey().lookups(), unused -> new ArrayList<>()).add(keys);
      }
    }
    List<Runnable> steps = new ArrayList<>();
    for (Map.Entry<PartitionLookups, List<RuntimeFilter>> join : byJoin.entrySet()) {
      List<Expression> probeKeys = new ArrayList<>();
      List<Integer> buildColumns = new ArrayList<>();
      for (RuntimeFilter keys : join.getValue()) {
        probeKeys.add(keys.keyOver(new ColumnRef(keys.column(), types().get(keys.column()))));
        buildColumns.add(keys.buildKey().column());
      }
      PartitionPruner.Keys wanted = partitions.evaluate(probeKeys);
      Supplier<BitSet> found =
          wanted == null ? null : join.getKey().add(buildColumns, wanted.rows());
      if (wanted != null && found != null) {
        steps.add(() -> partitions.keepOnly(wanted.partitions(), found.get()));
      }
    }
    return steps;
  }

  private RDD<Batch> lineage(PlanCompiler compiler, ScanHints hints, BitSet skippedPartitions) {
    QueryOptions options = compiler.options();
    List<ColumnFilter> keyFilters =
        hints.filters().stream().map(RuntimeFilter::resolve).filter(Objects::nonNull).toList();
    List<Domain> domains =
        Domains.of(filter, filter.isPure() ? keyFilters : List.of(), columns, types());
    ScanRequest request =
        new ScanRequest(
            columns,
            domains,
            skippedPartitions,
            subfields,
            options.batchSize(),
            options.parallelism());
    return read(compiler, source.split(request), keyFilters, hints.tasksPerCore());
  }

  private <S extends Split> RDD<Batch> read(
      PlanCompiler compiler, Splits<S> splits, List<ColumnFilter> keyFilters, int tasksPerCore) {
    List<List<S>> tasks =
        divide(
            splits.list(),
            maxTasks(splits.list(), tasksPerCore, compiler.options().parallelism()),
            tasksPerCore > 1);
    Splits.ReaderFactory<S> readers = splits.readers();
    int width = columns.size();
    Expression condition = filter;

    RDD<List<S>> parts = compiler.context().parallelize(tasks, tasks.size());
    if (!readers.keepsOrder()) {
      Internals.node(parts).weakenTo(Determinism.UNORDERED);
    }
    return compiler
        .steps()
        .step(
            parts,
            (task, context) ->
                new ScanOperator<>(
                        task.next().iterator(), readers, width, condition, keyFilters, context)
                    ::next);
  }

  /** A consumer that asks for more tasks than usual still gets small files several to a task. */
  private static int maxTasks(List<? extends Split> splits, int tasksPerCore, int cores) {
    int usual = ScanHints.NONE.tasksPerCore();
    if (tasksPerCore <= usual) {
      return tasksPerCore * cores;
    }
    double worthwhile = 0;
    for (Split split : splits) {
      SplitFile file = split.origin();
      worthwhile += file == null ? 1 : Math.min(1, (double) file.size() / SMALL_FILE_BYTES);
    }
    return (int)
        Math.min(
            (long) tasksPerCore * cores, Math.max((long) usual * cores, Math.round(worthwhile)));
  }

  /**
   * Consecutive splits for each task; there is always a task. Where a core gets several, they
   * {@code taper}, so that the last ones fill the gaps and all cores finish together.
   */
  private static <S extends Split> List<List<S>> divide(
      List<S> splits, int maxTasks, boolean taper) {
    double total = splits.stream().mapToDouble(split -> (double) split.weight() + 1).sum();
    List<List<S>> tasks = new ArrayList<>();
    double passed = 0;
    int last = -1;
    for (S split : splits) {
      double weight = (double) split.weight() + 1;
      double left = 1 - (passed + weight / 2) / total;
      double done = 1 - (taper ? Math.sqrt(left) : left);
      int task = splits.size() <= maxTasks ? last + 1 : (int) (done * maxTasks);
      if (task != last) {
        tasks.add(new ArrayList<>());
      }
      tasks.get(tasks.size() - 1).add(split);
      passed += weight;
      last = task;
    }
    return tasks.isEmpty() ? List.of(List.of()) : tasks.stream().map(List::copyOf).toList();
  }
}
