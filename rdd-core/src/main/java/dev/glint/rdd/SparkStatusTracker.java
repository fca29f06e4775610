package dev.glint.rdd;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about a context's running jobs and its last thousand, the newest first. To be
 * told instead, add a {@link JobListener}.
 */
public final class SparkStatusTracker {
  private static final int RETAINED_JOBS = 1000;

  private final Deque<JobProgress> jobs = new ArrayDeque<>();
  private final IntSupplier parallelism;

  SparkStatusTracker(IntSupplier parallelism) {
    this.parallelism = parallelism;
  }

  synchronized JobProgress start(int jobId, Map<String, String> properties) {
    for (Iterator<JobProgress> oldest = jobs.descendingIterator();
        jobs.size() >= RETAINED_JOBS && oldest.hasNext(); ) {
      if (!oldest.next().isRunning()) {
        oldest.remove();
      }
    }
    JobProgress job = new JobProgress(jobId, properties);
    jobs.addFirst(job);
    return job;
  }

  /** The jobs of a group, or for null those of none. */
  public int[] getJobIdsForGroup(@Nullable String group) {
    return ids(job -> Objects.equals(group, job.properties.get(LocalProperties.GROUP)));
  }

  public int[] getJobIdsForTag(String tag) {
    return ids(job -> LocalProperties.tagsIn(job.properties).contains(tag));
  }

  public int[] getActiveJobIds() {
    return ids(JobProgress::isRunning);
  }

  public synchronized int[] getActiveStageIds() {
    return jobs.stream().flatMapToInt(job -> Arrays.stream(job.activeStages())).toArray();
  }

  /** Null for a job that is unknown or forgotten. */
  public synchronized @Nullable SparkJobInfo getJobInfo(int jobId) {
    return jobs.stream()
        .filter(job -> job.jobId == jobId)
        .findFirst()
        .map(JobProgress::job)
        .orElse(null);
  }

  /** Null for a stage that is unknown or forgotten. */
  public synchronized @Nullable SparkStageInfo getStageInfo(int stageId) {
    int slots = parallelism.getAsInt();
    return jobs.stream()
        .map(job -> job.stage(stageId, slots))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private synchronized int[] ids(Predicate<JobProgress> wanted) {
    return jobs.stream().filter(wanted).mapToInt(job -> job.jobId).toArray();
  }
}
