package dev.glint.rdd;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Follows the jobs of a context, to draw a progress bar or a timeline. A job's events come in
 * order, on the thread that started the job, so a listener should be quick; events of different
 * jobs may come at once. An exception from a listener is logged and does not affect the job.
 */
public interface JobListener {
  /**
   * A job has started. Its stages are announced as they start.
   *
   * @param group from {@link GlintContext#setJobGroup}
   * @param description from {@link GlintContext#setJobDescription}, or else the RDD's name
   */
  record JobStart(int jobId, @Nullable String group, String description, Instant time) {}

  /** A stage has started, and has {@code tasks} partitions to compute. */
  record StageStart(int jobId, int stageId, String name, int tasks, Instant time) {}

  /** An attempt at one partition has ended on the thread or executor named {@code worker}. */
  record TaskEnd(
      int jobId,
      int stageId,
      int partition,
      int attempt,
      String worker,
      Instant start,
      Instant end,
      boolean succeeded) {}

  /** A stage has ended. */
  record StageEnd(int jobId, int stageId, Instant time, boolean succeeded) {}

  /** A job has ended, and none of its tasks is running. */
  record JobEnd(int jobId, Instant time, boolean succeeded) {}

  /**
   * A SQL or DataFrame query has started, or one of its stages has ended. Each stage is a job, and
   * several may run at once. The last stage's end is that of its job.
   *
   * @param stages all that the query is expected to have; real sizes may add or remove some
   */
  record QueryProgress(long queryId, int finishedStages, int stages) {}

  default void onQueryProgress(QueryProgress event) {}

  default void onJobStart(JobStart event) {}

  default void onStageStart(StageStart event) {}

  default void onTaskEnd(TaskEnd event) {}

  default void onStageEnd(StageEnd event) {}

  default void onJobEnd(JobEnd event) {}
}
