package dev.glint.cluster;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/** Spark ends a failed job before its tasks have stopped. This listens for when they have. */
final class RunningTasks extends SparkListener {
  /** Spark's events can be dropped, and a task can ignore its kill, so the wait has an end. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private static final class Watch {
    final Set<Integer> stages = new HashSet<>();
    final Set<Long> tasks = new HashSet<>();
    int sparkJob = -1;
    boolean ended;
  }

  private final Map<String, Watch> watches = new HashMap<>();

  synchronized void watch(String job) {
    watches.put(job, new Watch());
  }

  synchronized void forget(String job) {
    watches.remove(job);
  }

  /** Waits until the job has ended and has no task running. An interrupt is kept for later. */
  synchronized void awaitIdle(String job) {
    Watch watch = Objects.requireNonNull(watches.get(job));
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    boolean interrupted = false;
    while (!(watch.ended && watch.tasks.isEmpty()) && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart event) {
    Watch watch =
        event.properties() == null
            ? null
            : watches.get(event.properties().getProperty(ExecutorTask.JOB));
    if (watch != null) {
      watch.sparkJob = event.jobId();
      Scala.toJava(event.stageIds().iterator())
          .forEachRemaining(id -> watch.stages.add((Integer) id));
    }
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart event) {
    for (Watch watch : watches.values()) {
      if (watch.stages.contains(event.stageId())) {
        watch.tasks.add(event.taskInfo().taskId());
      }
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    watches.values().forEach(watch -> watch.tasks.remove(event.taskInfo().taskId()));
    notifyAll();
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd event) {
    watches.values().forEach(watch -> watch.ended |= watch.sparkJob == event.jobId());
    notifyAll();
  }
}
