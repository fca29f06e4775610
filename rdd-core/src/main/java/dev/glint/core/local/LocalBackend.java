package dev.glint.core.local;

import dev.glint.core.backend.Backend;
import dev.glint.core.backend.Job;
import dev.glint.core.backend.JobFailure;
import dev.glint.core.backend.ResultPasses;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.settings.Settings;
import dev.glint.core.task.Task;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.core.task.TaskStorage;
import dev.glint.core.task.TransientFailures;
import java.io.Serializable;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Runs tasks on a pool of threads, and keeps their blocks in this JVM's block store. */
public final class LocalBackend implements Backend {
  private final TaskEnvironment environment;
  private final WorkerPool pool;
  private final LocalStorage storage;
  private final ResultPasses passes = new ResultPasses();
  private final int attempts;
  private final boolean retriesAnyFailure;
  private final boolean checksSerializable;
  private final AtomicInteger stageIds = new AtomicInteger();
  private final AtomicLong taskSerials = new AtomicLong();

  /**
   * @param attemptsOnAnyFailure how often a task is tried whatever it throws; at 1, only {@link
   *     TransientFailures} are tried again
   */
  public LocalBackend(TaskEnvironment environment, int attemptsOnAnyFailure) {
    this.environment = environment;
    this.pool = new WorkerPool(environment.threads());
    this.storage = new LocalStorage(environment);
    this.retriesAnyFailure = attemptsOnAnyFailure > 1;
    this.attempts =
        retriesAnyFailure
            ? attemptsOnAnyFailure
            : Settings.TASK_ATTEMPTS.read(environment.settings());
    this.checksSerializable = Settings.CHECK_SERIALIZABLE.read(environment.settings());
  }

  @Override
  public int parallelism() {
    return environment.threads();
  }

  @Override
  public <R> void run(Job job, ResultStage<?, R> stage, int[] partitions, ResultHandler<R> results)
      throws JobFailure {
    new JobRun(this, job)
        .run(
            new StageRun.OfResults<>(
                stage, partitions, passes.of(stage.node(), partitions), results));
  }

  @Override
  public long[] runMapStage(Job job, Shuffle<?> shuffle) throws JobFailure {
    MapOutputs outputs = storage.outputsOf(shuffle);
    new JobRun(this, job).run(new StageRun.OfShuffle(shuffle, outputs));
    return outputs.sizes();
  }

  @Override
  public void freeShuffle(int shuffleId) {
    storage.freeShuffle(shuffleId);
  }

  @Override
  public void freeCache(int nodeId) {
    storage.cache().free(nodeId);
  }

  @Override
  public <T> BroadcastValue<T> broadcast(T value) {
    return new LocalValue<>(value);
  }

  private record LocalValue<T>(T get) implements BroadcastValue<T> {}

  @Override
  public void close() {
    pool.close();
  }

  WorkerPool pool() {
    return pool;
  }

  LocalStorage storage() {
    return storage;
  }

  int nextStageId() {
    return stageIds.getAndIncrement();
  }

  Task newTask(
      Job job, TaskStorage view, int stage, int partition, int partitionCount, int attempt) {
    Task.Id id =
        new Task.Id(stage, partition, partitionCount, attempt, taskSerials.getAndIncrement());
    Task task = new Task(id, environment, view, job.cancellation(), job.properties());
    if (!checksSerializable) {
      task.sharesItsStage();
    }
    return task;
  }

  /** Whether a task that has now failed {@code failures} times gets another attempt. */
  boolean retries(Throwable failure, int failures) {
    return failures < attempts && (retriesAnyFailure || TransientFailures.mayHeal(failure));
  }

  /** Gives each task the same stage, or a serialized copy if that is to be checked. */
  <S extends Serializable> Callable<S> stageForTasks(S stage) throws JobFailure {
    return checksSerializable ? StageCopies.of(stage, environment.codec().classes()) : () -> stage;
  }
}
