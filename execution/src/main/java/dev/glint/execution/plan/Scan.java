package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.core.lineage.Determinism;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.ColumnFilter;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Domains;
import dev.glint.execution.scan.ScanOperator;
import dev.glint.execution.scan.ScanReadAhead;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

  /**
   * A scan reads only some columns and rows, so a byte of a file is less work than a shuffled one.
   */
  private static final int FILE_BYTES_PER_TASK_BYTE = 8;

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
  public String describe(PlanNames names) {
    List<String> read =
        columns.stream().map(column -> source.schema().apply(column).name()).toList();
    names.read(read);
    return "Scan "
        + source.describe()
        + " "
        + read
        + (filter.equals(Literal.TRUE) ? "" : " where " + names.of(filter));
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(List.of(filter));
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    Scan filled = new Scan(source, columns, compiler.query().filled(filter), subfields);
    ScanPruning pruning = new ScanPruning(filled, hints.filters());
    return Pipeline.after(
        pruning.stages(), () -> filled.lineage(compiler, pruning.resolve(), hints.tasksPerCore()));
  }

  private RDD<Batch> lineage(PlanCompiler compiler, ScanPruning.Outcome pruned, int tasksPerCore) {
    QueryOptions options = compiler.options();
    List<Expression> known = new ArrayList<>(pruned.bounds());
    // The optimizer has already given a remote table what it can take of the filter.
    known.add(source.remote() == null ? filter : Literal.TRUE);
    List<Domain> domains = Domains.of(And.of(known), pruned.keyFilters(), columns, types());
    ScanRequest request =
        new ScanRequest(
            columns,
            domains,
            pruned.skippedPartitions(),
            subfields,
            options.batchSize(),
            options.parallelism());
    return read(compiler, source.split(request), pruned.keyFilters(), tasksPerCore);
  }

  private <S extends Split> RDD<Batch> read(
      PlanCompiler compiler, Splits<S> splits, List<ColumnFilter> keyFilters, int tasksPerCore) {
    QueryOptions options = compiler.options();
    int maxTasks = maxTasks(splits.list(), tasksPerCore, options);
    List<List<S>> tasks = divide(splits.list(), maxTasks, maxTasks > options.parallelism());
    Splits.ReaderFactory<S> readers = splits.readers();
    int width = columns.size();
    Expression condition = filter;
    ScanReadAhead remote = readers.readsRows() ? ScanReadAhead.of(tasks) : null;
    if (remote != null) {
      compiler.query().onClose(remote::close);
    }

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
                        remote == null
                            ? task.next().iterator()
                            : remote.fetching(task.next(), context),
                        readers,
                        width,
                        condition,
                        keyFilters,
                        context)
                    ::next);
  }

  /** A consumer that asks for more tasks than usual still gets small files several to a task. */
  private static int maxTasks(
      List<? extends Split> splits, int tasksPerCore, QueryOptions options) {
    int cores = options.parallelism();
    int usual = ScanHints.NONE.tasksPerCore();
    if (tasksPerCore <= usual) {
      int most = tasksPerCore * cores;
      return options.onCluster()
          ? Math.max(cores, options.tasksFor(fileBytes(splits) / FILE_BYTES_PER_TASK_BYTE, most))
          : most;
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

  /** The size of the files that the splits are parts of; without limit if one is not of a file. */
  private static long fileBytes(List<? extends Split> splits) {
    Set<SplitFile> files = new HashSet<>();
    for (Split split : splits) {
      SplitFile file = split.origin();
      if (file == null) {
        return Long.MAX_VALUE;
      }
      files.add(file);
    }
    return files.stream().mapToLong(SplitFile::size).sum();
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
