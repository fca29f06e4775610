package dev.glint.rdd;

import dev.glint.core.backend.JobObserver;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import dev.glint.core.task.WorkMeter;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes what a backend reports about one job on to listeners, accumulators and a profile. */
final class JobEvents implements JobObserver {
  private final int jobId;
  private final JobProgress progress;
  private final List<JobListener> listeners;
  private final Instant origin = Instant.now();
  private final long originNanos = System.nanoTime();
  private final @Nullable WorkMeter meter = Cancellation.currentMeter();

  JobEvents(JobProgress progress, List<JobListener> listeners) {
    this.progress = progress;
    this.jobId = progress.jobId;
    this.listeners = listeners;
  }

  void jobStarted(@Nullable String group, Object description) {
    tell(
        to ->
            to.onJobStart(new JobListener.JobStart(jobId, group, description.toString(), origin)));
  }

  void jobEnded(boolean succeeded) {
    progress.ended(succeeded);
    tell(to -> to.onJobEnd(new JobListener.JobEnd(jobId, now(), succeeded)));
  }

  @Override
  public void stageStarted(int stage, String name, int tasks) {
    progress.stageStarted(stage, name, tasks);
    if (meter != null) {
      meter.stageStarted(stage, name);
    }
    tell(to -> to.onStageStart(new JobListener.StageStart(jobId, stage, name, tasks, now())));
  }

  @Override
  public void taskEnded(
      Task.Id task, String worker, long start, long end, @Nullable Throwable failure) {
    progress.taskEnded(task.stage(), failure == null);
    if (meter != null) {
      meter.taskEnded(task, end - start);
    }
    tell(
        to ->
            to.onTaskEnd(
                new JobListener.TaskEnd(
                    jobId,
                    task.stage(),
                    task.partition(),
                    task.attempt(),
                    worker,
                    at(start),
                    at(end),
                    failure == null)));
  }

  @Override
  public void stageEnded(int stage, boolean succeeded) {
    progress.stageEnded(stage);
    if (meter != null) {
      meter.stageEnded(stage);
    }
    tell(to -> to.onStageEnd(new JobListener.StageEnd(jobId, stage, now(), succeeded)));
  }

  @Override
  public void accumulate(Map<Long, Object> updates) {
    if (!updates.isEmpty()) {
      updates.forEach(AccumulatorRegistry::merge);
    }
  }

  private Instant now() {
    return at(System.nanoTime());
  }

  private Instant at(long nanos) {
    return origin.plusNanos(nanos - originNanos);
  }

  private void tell(Consumer<JobListener> event) {
    tell(listeners, event);
  }

  static void tell(List<JobListener> listeners, Consumer<JobListener> event) {
    for (JobListener listener : listeners) {
      try {
        event.accept(listener);
      } catch (RuntimeException e) {
        System.getLogger(JobListener.class.getName())
            .log(System.Logger.Level.WARNING, "A job listener failed", e);
      }
    }
  }
}
