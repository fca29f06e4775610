package dev.glint.core.backend;

import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.SharedAcrossTasks;

/**
 * Runs stages, moves their blocks, and delivers broadcast values. A backend places and retries
 * tasks, and runs the map stages of any shuffle whose output is missing. Safe for any thread.
 *
 * <p>A stage is a serializable value: a {@link ResultStage} or a {@link Shuffle}. {@link
 * Lineage#inputsOfStage} gives the shuffles that it reads. Wherever a task runs, the backend makes
 * a {@link dev.glint.core.task.Task} with its own {@link dev.glint.core.task.TaskStorage}, and
 * calls the stage inside {@code Task.run}.
 */
public interface Backend extends AutoCloseable {
  /** Receives a job's results, in any order, one at a time, once for each partition. */
  interface ResultHandler<R> {
    /** Takes the result for the partition at {@code index} in the job's list of partitions. */
    void accept(int index, R result) throws Exception;
  }

  /** A value that every task can read. */
  interface BroadcastValue<T> extends SharedAcrossTasks {
    T get();

    /** Drops the copies on other machines; they are sent again if needed. */
    default void unpersist() {}

    /** Drops every copy, for good. */
    default void destroy() {}
  }

  /** How many tasks can run at once. */
  int parallelism();

  /**
   * Runs the stage on the given partitions. On return, normal or not, no task is still running.
   *
   * @throws JobFailure if a task fails for good, or the job is cancelled
   */
  <R> void run(Job job, ResultStage<?, R> stage, int[] partitions, ResultHandler<R> results)
      throws JobFailure;

  /** Makes sure that the shuffle's blocks exist, and answers their size for each reducer. */
  long[] runMapStage(Job job, Shuffle<?> shuffle) throws JobFailure;

  /** Drops a shuffle's blocks. A later job that needs them computes them again. */
  void freeShuffle(int shuffleId);

  /** Drops the cached partitions of a node. */
  void freeCache(int nodeId);

  <T> BroadcastValue<T> broadcast(T value);

  /** Lets go of all threads and machines. No job is running when this is called. */
  @Override
  void close();
}
