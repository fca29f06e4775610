package dev.glint.rdd;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The counts of one job's stages and tasks. The job's thread changes them, and any may read. */
final class JobProgress {
  private static final class StageCounts {
    final long started = System.currentTimeMillis();
    final String name;
    final int tasks;
    final int attempt;
    int completed;
    int failed;
    boolean ended;

    StageCounts(String name, int tasks, int attempt) {
      this.name = name;
      this.tasks = tasks;
      this.attempt = attempt;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Spark's interface gives an array.
  private record Snapshot(int jobId, int[] stageIds, JobExecutionStatus status)
      implements SparkJobInfo {}

  final int jobId;
  final Map<String, String> properties;
  private final Map<Integer, StageCounts> stages = new LinkedHashMap<>();
  private volatile JobExecutionStatus status = JobExecutionStatus.RUNNING;

  JobProgress(int jobId, Map<String, String> properties) {
    this.jobId = jobId;
    this.properties = properties;
  }

  synchronized void stageStarted(int stage, String name, int tasks) {
    StageCounts earlier = stages.get(stage);
    stages.put(stage, new StageCounts(name, tasks, earlier == null ? 0 : earlier.attempt + 1));
  }

  synchronized void taskEnded(int stage, boolean succeeded) {
    StageCounts counts = stages.get(stage);
    if (counts != null) {
      counts.completed += succeeded ? 1 : 0;
      counts.failed += succeeded ? 0 : 1;
    }
  }

  synchronized void stageEnded(int stage) {
    StageCounts counts = stages.get(stage);
    if (counts != null) {
      counts.ended = true;
    }
  }

  void ended(boolean succeeded) {
    status = succeeded ? JobExecutionStatus.SUCCEEDED : JobExecutionStatus.FAILED;
  }

  boolean isRunning() {
    return status == JobExecutionStatus.RUNNING;
  }

  synchronized int[] activeStages() {
    return stages.entrySet().stream()
        .filter(stage -> isRunning() && !stage.getValue().ended)
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }

  synchronized SparkJobInfo job() {
    return new Snapshot(jobId, stages.keySet().stream().mapToInt(id -> id).toArray(), status);
  }

  synchronized @Nullable SparkStageInfo stage(int id, int parallelism) {
    StageCounts counts = stages.get(id);
    if (counts == null) {
      return null;
    }
    int active =
        counts.ended || !isRunning() ? 0 : Math.min(parallelism, counts.tasks - counts.completed);
    return new SparkStageInfo(
        id,
        counts.attempt,
        counts.started,
        counts.name,
        counts.tasks,
        active,
        counts.completed,
        counts.failed);
  }
}
