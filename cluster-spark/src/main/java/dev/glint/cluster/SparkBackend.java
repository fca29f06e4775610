package dev.glint.cluster;

import dev.glint.core.backend.Backend;
import dev.glint.core.backend.Job;
import dev.glint.core.backend.JobFailure;
import dev.glint.core.backend.ResultPass;
import dev.glint.core.backend.ResultPasses;
import dev.glint.core.backend.ShuffleVersion;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.TaskEnvironment;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Runs each Glint job as one Spark job. */
final class SparkBackend implements Backend {
  /** Takes the one value of a result task; there is none if the task has reported a failure. */
  private static final class TakeResult
      extends AbstractFunction1<scala.collection.Iterator<byte[]>, byte[]> implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public byte[] apply(scala.collection.Iterator<byte[]> values) {
      return values.hasNext() ? values.next() : new byte[0];
    }
  }

  private final SparkContext context;
  private final SerializationContext codec;
  private final Stages stages;
  private final ResultPasses passes = new ResultPasses();
  private final RunningTasks runningTasks = new RunningTasks();
  private final Map<String, ClusterJob> jobs = new ConcurrentHashMap<>();
  private boolean closed;

  private SparkBackend(SparkContext context, TaskEnvironment driver) {
    this.context = context;
    this.codec = driver.codec();
    Reports reports = new Reports(this::route);
    reports.register(context, Option.empty(), /* countFailedValues= */ true);
    this.stages = new Stages(context, driver, reports);
    context.addSparkListener(runningTasks);
  }

  static Backend open(String master, TaskEnvironment driver) {
    return new SparkBackend(SparkContexts.acquire(master, driver.settings()), driver);
  }

  /** Called on the thread of Spark's scheduler, which must not be kept waiting. */
  private void route(Report report) {
    boolean firstOutput = stages.receive(report);
    ClusterJob job = jobs.get(report.job());
    if (job != null) {
      job.post(() -> job.receive(report, firstOutput));
    }
  }

  @Override
  public int parallelism() {
    return context.defaultParallelism();
  }

  @Override
  public <R> void run(Job job, ResultStage<?, R> stage, int[] partitions, ResultHandler<R> results)
      throws JobFailure {
    stages.dropMixedCaches();
    StageRdd<byte[]> rdd = stages.ofResults(stage);
    List<ShuffleMirror> inputs = stages.inputsOf(stage.node());
    ResultPass pass = passes.of(stage.node(), partitions);
    // Spark wants each partition once, while a caller may ask for one several times.
    Map<Object, List<Integer>> slots = new LinkedHashMap<>();
    for (int slot = 0; slot < partitions.length; slot++) {
      slots.computeIfAbsent(partitions[slot], partition -> new ArrayList<>()).add(slot);
    }
    List<Object> distinct = List.copyOf(slots.keySet());
    ClusterJob running = new ClusterJob(job, codec, distinct.size());
    BiConsumer<Object, byte[]> deliver =
        (index, bytes) -> {
          List<ShuffleVersion> read = ShuffleMirror.versions(inputs);
          running.post(() -> pass.add(read));
          for (int slot : Objects.requireNonNull(slots.get(distinct.get((Integer) index)))) {
            running.post(() -> results.accept(slot, Wire.read(bytes, codec)));
          }
        };
    if (!distinct.isEmpty()) {
      execute(
          job,
          running,
          () ->
              context.submitJob(
                  rdd,
                  new TakeResult(),
                  Scala.seq(distinct),
                  (index, bytes) -> {
                    deliver.accept(index, bytes);
                    return BoxedUnit.UNIT;
                  },
                  () -> BoxedUnit.UNIT));
    }
  }

  @Override
  public long[] runMapStage(Job job, Shuffle<?> shuffle) throws JobFailure {
    stages.dropMixedCaches();
    ShuffleMirror mirror = stages.ofShuffle(shuffle);
    if (shuffle.input().partitionCount() > 0) {
      execute(
          job,
          new ClusterJob(job, codec, 0),
          () -> context.submitMapStage(mirror.rdd.dependency()));
    }
    return mirror.sizes();
  }

  private void execute(Job job, ClusterJob running, Supplier<SimpleFutureAction<?>> submit)
      throws JobFailure {
    jobs.put(running.key, running);
    runningTasks.watch(running.key);
    try {
      SimpleFutureAction<?> action = withProperties(job, running.key, submit);
      try {
        running.follow(action);
      } catch (JobFailure | Error e) {
        job.cancellation().cancel("the job has failed");
        if (!context.isStopped()) {
          action.cancel();
          runningTasks.awaitIdle(running.key);
        }
        throw e;
      }
    } finally {
      runningTasks.forget(running.key);
      jobs.remove(running.key);
    }
  }

  /** Spark takes a job's properties from the submitting thread, which may have its own to keep. */
  private <T> T withProperties(Job job, String key, Supplier<T> submit) {
    Map<String, String> wanted = new HashMap<>();
    job.properties()
        .forEach(
            (name, value) -> {
              wanted.put(ExecutorTask.PROPERTY + name, value);
              if (name.startsWith("spark.")) {
                wanted.put(name, value);
              }
            });
    wanted.put(ExecutorTask.JOB, key);
    wanted.put("spark.job.interruptOnCancel", "true");
    // With a call site given, Spark does not walk the stack to find one.
    wanted.put("callSite.short", "Glint");
    wanted.put("callSite.long", "");
    Map<String, @Nullable String> before = new HashMap<>();
    wanted.forEach(
        (name, value) -> {
          before.put(name, context.getLocalProperty(name));
          context.setLocalProperty(name, value);
        });
    try {
      return submit.get();
    } finally {
      before.forEach(context::setLocalProperty);
    }
  }

  @Override
  public void freeShuffle(int shuffleId) {
    stages.freeShuffle(shuffleId);
  }

  @Override
  public void freeCache(int nodeId) {
    stages.freeCache(nodeId);
  }

  @Override
  public <T> BroadcastValue<T> broadcast(T value) {
    return InlineValue.suits(value)
        ? new InlineValue<>(value, codec)
        : new SparkValue<>(context, value, codec);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      context.removeSparkListener(runningTasks);
      if (!SparkContexts.release(context)) {
        stages.freeAll();
      }
    }
  }
}
