package dev.glint.cluster;

import dev.glint.core.backend.Job;
import dev.glint.core.backend.JobFailure;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SimpleFutureAction;
import org.jspecify.annotations.Nullable;
import scala.concurrent.ExecutionContext;

/** Follows one Spark job from the thread that asked for it, which alone calls Glint's handlers. */
final class ClusterJob {
  /** Something for the job's thread to do. */
  interface Event {
    void handle() throws Exception;
  }

  final String key = UUID.randomUUID().toString();

  private final Job job;
  private final SerializationContext codec;
  private final int resultTasks;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();

  /** The partitions that have succeeded, for each stage that has been announced. */
  private final Map<Integer, BitSet> stages = new HashMap<>();

  private final Set<Integer> endedStages = new HashSet<>();
  private @Nullable JobFailure lastFailure;
  private boolean ended;

  ClusterJob(Job job, SerializationContext codec, int resultTasks) {
    this.job = job;
    this.codec = codec;
    this.resultTasks = resultTasks;
  }

  void post(Event event) {
    events.add(event);
  }

  /** Handles events until the job ends. If it fails, the caller must cancel it in Spark. */
  void follow(SimpleFutureAction<?> action) throws JobFailure {
    action.onComplete(
        outcome -> events.add(() -> end(outcome.isFailure() ? outcome.failed().get() : null)),
        ExecutionContext.fromExecutor(Runnable::run));
    Cancellation.Binding wakeUp = job.cancellation().watch(reason -> post(() -> {}));
    try (wakeUp) {
      while (!ended) {
        job.cancellation().check();
        take().handle();
      }
    } catch (JobFailure e) {
      throw e;
    } catch (Exception e) {
      throw new JobFailure(
          e instanceof CancellationException
              ? "The job was cancelled: " + e.getMessage()
              : "The results of the job could not be combined: " + e,
          e);
    } finally {
      stages.keySet().forEach(stage -> endStage(stage, ended));
    }
  }

  private Event take() {
    try {
      return events.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("its thread was interrupted");
    }
  }

  private void end(@Nullable Throwable failure) throws JobFailure {
    if (failure == null) {
      ended = true;
    } else if (lastFailure != null && failure.getCause() != null) {
      throw lastFailure;
    } else {
      throw new JobFailure("The cluster gave up the job: " + failure.getMessage(), failure);
    }
  }

  /**
   * Takes in a task's report.
   *
   * @param firstOutput for a map task, whether no job has counted its accumulators before
   */
  void receive(Report report, boolean firstOutput) throws JobFailure {
    report.warnings().forEach(job.cancellation()::warn);
    Task.Id task = report.task();
    int tasks = report.shuffle() < 0 ? resultTasks : task.partitionCount();
    BitSet done = stages.get(task.stage());
    if (done == null) {
      done = new BitSet();
      stages.put(task.stage(), done);
      job.observer().stageStarted(task.stage(), report.stageName(), tasks);
    }
    Throwable failure =
        report.outcome() == Report.Outcome.SUCCEEDED
            ? null
            : Wire.<Throwable>read(report.payload(), codec);
    long start =
        System.nanoTime()
            - TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() - report.startMillis());
    job.observer().taskEnded(task, report.executor(), start, start + report.nanos(), failure);
    if (failure != null) {
      lastFailure =
          new JobFailure(
              "Partition " + task.partition() + " of " + report.stageName() + " failed: " + failure,
              failure);
      if (report.outcome() == Report.Outcome.FATAL) {
        throw lastFailure;
      }
      return;
    }
    if (report.payload().length > 0
        && (report.shuffle() < 0 ? !done.get(task.partition()) : firstOutput)) {
      job.observer().accumulate(Wire.read(report.payload(), codec));
    }
    done.set(task.partition());
    if (done.cardinality() == tasks) {
      endStage(task.stage(), true);
    }
  }

  private void endStage(int stage, boolean succeeded) {
    if (endedStages.add(stage)) {
      job.observer().stageEnded(stage, succeeded);
    }
  }
}
