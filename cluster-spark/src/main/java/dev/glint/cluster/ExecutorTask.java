package dev.glint.cluster;

import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.storage.BlockGroup;
import dev.glint.core.storage.Caching;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.core.task.TaskStorage;
import dev.glint.core.task.TransientFailures;
import dev.glint.core.task.Unchecked;
import dev.glint.core.task.ValueBlocks;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.apache.spark.util.TaskInterruptListener;
import scala.Tuple2;

/** Runs one Glint task inside a Spark task. */
final class ExecutorTask implements TaskStorage {
  /** Spark's local property that names the Glint job. */
  static final String JOB = "glint.job";

  /** The prefix under which the job's own local properties travel among Spark's. */
  static final String PROPERTY = "glint.property.";

  /** Attempts are numbered on from one run of a stage to the next, so no two share a number. */
  private static final int ATTEMPTS_FOR_EACH_RUN = 100;

  private record Reducer(int shuffle, int number) {}

  private final StageRdd.Parts stage;
  private final TaskContext spark;
  private final ExecutorResources machine;
  private final SerializationContext codec;
  private final Task task;

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Map<Reducer, Iterator<Block>> prefetched = new ConcurrentHashMap<>();
  private long[] sizes = {};
  private long digest;

  ExecutorTask(StageRdd.Parts stage, int partition, TaskContext spark) {
    this.stage = stage;
    this.spark = spark;
    this.machine = ExecutorResources.forSetup(stage.setup());
    this.codec = machine.environment().codec();
    Cancellation cancellation = new Cancellation();
    cancellation.listen(warnings::add);
    cancellation.reachFilesWith(stage.storage());
    spark.addTaskInterruptListener(
        (TaskInterruptListener) (context, reason) -> cancellation.cancel(reason));
    int attempt = spark.stageAttemptNumber() * ATTEMPTS_FOR_EACH_RUN + spark.attemptNumber();
    Task.Id id =
        new Task.Id(spark.stageId(), partition, stage.partitions(), attempt, spark.taskAttemptId());
    this.task = new Task(id, machine.environment(), this, cancellation, properties(spark));
  }

  private static Map<String, String> properties(TaskContext spark) {
    Map<String, String> own = new HashMap<>();
    for (String key : spark.getLocalProperties().stringPropertyNames()) {
      if (key.startsWith(PROPERTY)) {
        own.put(key.substring(PROPERTY.length()), spark.getLocalProperty(key));
      }
    }
    return own;
  }

  /** Does the task's work, and answers what Spark should carry away from it. */
  Iterator<?> run() {
    long startMillis = System.currentTimeMillis();
    long start = System.nanoTime();
    Iterator<?> output = task.run(this::work);
    Throwable failure = task.failure();
    Report.Outcome outcome = failure == null ? Report.Outcome.SUCCEEDED : judge(failure);
    byte[] payload =
        failure != null
            ? Wire.writeFailure(failure, codec)
            : task.accumulators().isEmpty()
                ? new byte[0]
                : Wire.writeObject(task.accumulators(), codec);
    stage
        .reports()
        .add(
            new Report(
                spark.getLocalProperty(JOB),
                stage.writes(),
                stage.name(),
                task.id(),
                "executor " + SparkEnv.get().executorId(),
                startMillis,
                System.nanoTime() - start,
                outcome,
                sizes,
                digest,
                List.copyOf(warnings),
                payload));
    if (failure == null) {
      return Objects.requireNonNull(output);
    }
    // Spark would try a failed task again. A map task has to fail all the same, or its output would
    // count; its report makes the driver cancel the job.
    if (outcome == Report.Outcome.FATAL && stage.writes() < 0) {
      return Collections.emptyIterator();
    }
    throw Unchecked.rethrow(failure);
  }

  private Report.Outcome judge(Throwable failure) {
    boolean passing =
        TransientFailures.mayHeal(failure)
            || spark.isInterrupted()
            || spark.fetchFailed().isDefined();
    return passing ? Report.Outcome.RETRY : Report.Outcome.FATAL;
  }

  private Iterator<?> work() throws Exception {

    Object copy = stage.image().copy(codec);
    if (copy instanceof Shuffle<?> shuffle) {
      return writeShuffle(shuffle);
    }
    return List.of(Wire.writeData(((ResultStage<?, ?>) copy).runTask(task), codec)).iterator();
  }

  /** The stage pushes its blocks and Spark pulls them, so they wait in the block store. */
  private Iterator<Tuple2<Integer, Object>> writeShuffle(Shuffle<?> shuffle) throws Exception {
    BlockGroup group = machine.store().newMapOutput();
    spark.addTaskCompletionListener((TaskCompletionListener) context -> group.close());
    digest = shuffle.runMapTask(task, group::addOrFail);
    sizes = IntStream.range(0, shuffle.reducers()).mapToLong(group::size).toArray();
    return new Lookahead<>() {
      private int reducer;
      private int next;

      @Override
      protected boolean advance() throws IOException {
        for (; reducer < shuffle.reducers(); reducer++, next = 0) {
          Block block = group.read(reducer, next);
          if (block != null) {
            return found(
                ShuffleRdd.record(
                    reducer, task.partition(), next++, Wire.writeBlock(block, codec)));
          }
        }
        return false;
      }
    };
  }

  @Override
  public Iterator<Block> readShuffle(Task reader, int id, int reducer) {
    Iterator<Block> blocks = prefetched.remove(new Reducer(id, reducer));
    return blocks != null ? blocks : fetch(reader, id, reducer, reducer + 1).get(0);
  }

  @Override
  public void prefetchShuffle(Task reader, int id, int from, int to) {
    int reducer = from;
    for (Iterator<Block> blocks : fetch(reader, id, from, to)) {
      prefetched.put(new Reducer(id, reducer++), blocks);
    }
  }

  private List<Iterator<Block>> fetch(Task reader, int id, int from, int to) {
    try {
      return Objects.requireNonNull(stage.shuffles().get(id))
          .read(from, to, spark, reader, machine.store());
    } catch (Exception e) {
      throw Unchecked.rethrow(reader.fail(e));
    }
  }

  @Override
  public <T> Iterator<T> cached(
      Task reader, int nodeId, int partition, Caching caching, Supplier<Iterator<T>> compute) {
    CacheRdd cache = stage.caches().get(nodeId);
    if (cache == null) {
      return compute.get();
    }
    Iterator<byte[]> stored =
        cache.read(
            partition,
            spark,
            () ->
                mapped(
                    new ValueBlocks(reader, compute.get(), false),
                    block -> Wire.writeBlock(block, codec)));
    return new BlockValues<>(reader, mapped(stored, bytes -> Wire.readBlock(bytes, codec)));
  }

  private static <A, B> Iterator<B> mapped(Iterator<A> source, Function<A, B> function) {
    return new Lookahead<>() {
      @Override
      protected boolean advance() {
        return source.hasNext() && found(function.apply(source.next()));
      }
    };
  }
}
