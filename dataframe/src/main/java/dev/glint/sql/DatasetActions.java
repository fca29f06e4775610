package dev.glint.sql;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.encoder.StructCodec;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorDriver;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.rdd.function.ForeachPartitionFunction;
import dev.glint.rdd.function.ReduceFunction;
import dev.glint.session.TableText;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.Execution;
import dev.glint.session.run.MaterializedRows;
import dev.glint.session.run.ResourceCleaner;
import dev.glint.sql.types.DataType;
import dev.glint.typed.Decoding;
import dev.glint.typed.Flattening;
import dev.glint.typed.ObjectReader;
import dev.glint.typed.ObjectRun;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a Dataset's query, and hands its rows to the program. */
record DatasetActions<T>(Dataset<T> dataset) {
  List<T> collect() {
    Decoding<T> decoding = dataset.decoding();
    return report(
        "collect",
        () -> {
          try (Execution execution = start(decoding);
              Arena arena = Arena.unlimited()) {
            List<PackedBatch> batches = execution.collect();
            long rows = BatchSource.countRows(batches);
            List<T> objects = new ArrayList<>((int) Math.min(rows, Integer.MAX_VALUE - 8));
            GlintContext context = execution.runner().context();
            QueryOptions options = execution.runner().options();
            int tasks =
                options.tasksForRows(rows, Math.min(batches.size(), 4 * options.parallelism()));
            if (tasks > 1 && context.isLocal() && dataset.isDataFrame()) {
              RDD<List<T>> parts =
                  execution.step(
                      context.parallelize(batches, tasks),
                      decoder(decoding.types(), decoding.codec()));
              execution.guarded(parts::collect).forEach(objects::addAll);
            } else {
              new ObjectReader<>(
                      new Unpacker(decoding.types(), arena).stream(batches.iterator()),
                      decoding.codec())
                  .forEachRemaining(objects::add);
            }
            return objects;
          }
        });
  }

  /** The step that gives a partition's objects as one list. */
  private static <T> OperatorDriver.Body<PackedBatch, List<T>> decoder(
      List<DataType> types, StructCodec<T> codec) {
    return (batches, context) -> {
      List<T> objects = new ArrayList<>();
      new ObjectReader<>(new Unpacker(types, context.arena()).stream(batches), codec)
          .forEachRemaining(objects::add);
      return new ArrayDeque<>(List.of(objects))::poll;
    };
  }

  Iterator<T> iterator() {
    Decoding<T> decoding = dataset.decoding();
    Execution execution = PublicExceptions.call(() -> start(decoding));
    Batches<T> batches = new Batches<>(execution, decoding);
    Iterator<T> objects = new Flattening<>(batches::next);
    ResourceCleaner.release(objects, execution::close);
    return objects;
  }

  List<T> last(int count) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "tail() needs a count that is not negative, not " + count + ".");
    }
    return report("tail", () -> keepLast(count));
  }

  private List<T> keepLast(int count) {
    List<T> last = new ArrayList<>();
    for (Iterator<T> objects = iterator(); objects.hasNext(); ) {
      last.add(objects.next());
      if (last.size() > 2L * count) {
        last.subList(0, last.size() - count).clear();
      }
    }
    return last.subList(Math.max(0, last.size() - count), last.size());
  }

  /** The query's shuffles and join tables last as long as anything can still compute the RDD. */
  RDD<T> rdd() {
    ObjectRun run = lastLambdas();
    return PublicExceptions.call(() -> objects(run, start(run), true));
  }

  T reduce(ReduceFunction<T> function) {
    List<List<T>> parts = perPartition("reduce", objects -> fold(objects, function));
    List<T> result = fold(parts.stream().flatMap(List::stream).iterator(), function);
    if (result.isEmpty()) {
      throw new UnsupportedOperationException("An empty Dataset has nothing to reduce.");
    }
    return result.get(0);
  }

  void forEachPartition(ForeachPartitionFunction<T> function) {
    perPartition(
        "foreachPartition",
        objects -> {
          function.call(objects);
          return true;
        });
  }

  String show(int numRows, int truncate, boolean vertical) {
    Preview first = preview(numRows, truncate);
    return vertical
        ? first.table().records() + (numRows <= 0 ? "" : first.note())
        : first.table().grid() + first.note();
  }

  String html(int numRows, int truncate) {
    Preview first = preview(numRows, truncate);
    return first.table().html() + (first.note().isEmpty() ? "" : first.note() + "\n");
  }

  /** The first rows, and a note that is empty unless there are more. */
  private record Preview(TableText table, String note) {}

  private Preview preview(int numRows, int truncate) {
    int count = Math.min(Math.max(numRows, 0), Integer.MAX_VALUE - 1);
    List<List<@Nullable Object>> rows = report("head", () -> values(dataset.limit(count + 1)));
    return new Preview(
        new TableText(
            dataset.schema(),
            rows.subList(0, Math.min(count, rows.size())),
            dataset.state().semantics().zone(),
            truncate),
        rows.size() <= count ? "" : "only showing top " + count + (count == 1 ? " row" : " rows"));
  }

  ResolvedQuery checkpoint(StorageLevel level) {
    ResolvedQuery query = dataset.query();
    try (Execution execution = PublicExceptions.call(() -> dataset.state().execution(query))) {
      MaterializedRows rows =
          PublicExceptions.call(() -> MaterializedRows.of("Checkpoint", execution, level));
      rows.freeWhenUnreachable();
      return query.withPlan(rows.scan(query.plan().output()));
    }
  }

  /** All rows, with their values boxed as the engine holds them. */
  private static List<List<@Nullable Object>> values(Dataset<?> dataset) {
    return PublicExceptions.call(
        () -> {
          try (Execution execution = dataset.state().execution(dataset.query())) {
            return execution.collectValues();
          }
        });
  }

  /** Runs an action of the program, of which the session's listeners hear. */
  <R> R report(String name, Supplier<R> action) {
    GlintSession session = dataset.sparkSession();
    return session.listenerManager().report(name, dataset, () -> session.operations.run(action));
  }

  /** {@link #report} for a write. */
  void command(Runnable write) {
    report(
        "command",
        () -> {
          write.run();
          return true;
        });
  }

  private Execution start(Decoding<T> decoding) {
    return dataset.state().execution(ResolvedQuery.of(decoding.over(dataset.query().plan())));
  }

  private ObjectRun lastLambdas() {
    return Lambdas.objects(dataset).forRdd(dataset.state().shared().caches()::holds);
  }

  /** A run of the rows that some lambdas start from. */
  private Execution start(ObjectRun run) {
    return dataset
        .state()
        .execution(
            run.inputs().isEmpty() ? dataset.query() : ResolvedQuery.of(run.inputs().get(0)));
  }

  @SuppressWarnings("unchecked") // The run ends with this Dataset's objects.
  private RDD<T> objects(ObjectRun run, Execution execution, boolean closesIt) {
    return (RDD<T>) run.toRdd(execution, closesIt);
  }

  private <R> List<R> perPartition(
      String action, dev.glint.rdd.function.Function<Iterator<T>, R> function) {
    ObjectRun run = lastLambdas();
    return report(
        action,
        () -> {
          try (Execution execution = start(run)) {
            RDD<T> objects = objects(run, execution, false);
            return execution.guarded(() -> objects.context().runJob(objects, function));
          }
        });
  }

  /** The one result, which may be null, or nothing for no objects. */
  private static <T> List<T> fold(Iterator<T> objects, ReduceFunction<T> function) {
    if (!objects.hasNext()) {
      return List.of();
    }
    T result = objects.next();
    try {
      while (objects.hasNext()) {
        result = function.call(result, objects.next());
      }
    } catch (Exception e) {
      throw dev.glint.core.task.Unchecked.rethrow(e);
    }
    return Collections.singletonList(result);
  }

  /**
   * Decodes a whole batch at a time, so that no Arrow memory is held between the program's calls.
   */
  private static final class Batches<T> {
    private final Execution execution;
    private final Decoding<T> decoding;
    private @Nullable Iterator<PackedBatch> batches;

    Batches(Execution execution, Decoding<T> decoding) {
      this.execution = execution;
      this.decoding = decoding;
    }

    @Nullable Iterator<T> next() {
      try (Arena arena = Arena.unlimited()) {
        if (batches == null) {
          batches = execution.stream();
        }
        if (!batches.hasNext()) {
          execution.close();
          return null;
        }
        List<T> objects = new ArrayList<>();
        new ObjectReader<>(
                new Unpacker(decoding.types(), arena).stream(List.of(batches.next()).iterator()),
                decoding.codec())
            .forEachRemaining(objects::add);
        return objects.iterator();
      } catch (RuntimeException e) {
        execution.close();
        throw PublicExceptions.translate(e);
      }
    }
  }
}
