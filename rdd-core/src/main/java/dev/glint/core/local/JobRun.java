package dev.glint.core.local;

import dev.glint.core.backend.Job;
import dev.glint.core.backend.JobFailure;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Drives one job from the thread that asked for it: starts each stage once its inputs exist, takes
 * in the outcomes of tasks, and goes back to the lineage for whatever turns out to be lost.
 */
final class JobRun {
  /** How long a task has to notice cancellation before its thread is interrupted. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** Losses of one task's input, for each output that could be lost, before the job gives up. */
  private static final int MAX_LOSSES = 8;

  private final LocalBackend backend;
  private final Job job;
  private final Thread caller = Thread.currentThread();
  private final WorkerPool.Lane lane;
  private final Queue<Attempt> ended = new ConcurrentLinkedQueue<>();
  private final Set<Attempt> launched = new HashSet<>();
  private final Map<Integer, StageRun> mapStages = new HashMap<>();
  private final Deque<StageRun> toExamine = new ArrayDeque<>();
  private final Map<String, Integer> losses = new HashMap<>();
  private boolean interrupted;

  JobRun(LocalBackend backend, Job job) {
    this.backend = backend;
    this.job = job;
    this.lane = backend.pool().newLane(job.properties().get(Job.QUERY));
  }

  void run(StageRun last) throws JobFailure {
    Cancellation.Binding wakeUp = job.cancellation().watch(reason -> LockSupport.unpark(caller));
    try (wakeUp) {
      toExamine.add(last);
      while (!last.ended) {
        checkCancelled();
        if (toExamine.isEmpty()) {
          awaitOutcome();
        } else {
          examine(toExamine.removeFirst());
        }
      }
    } finally {
      if (!last.ended) {
        abort(last);
      }
      if (interrupted) {
        caller.interrupt();
      }
    }
  }

  private void checkCancelled() throws JobFailure {
    if (Thread.interrupted()) {
      interrupted = true;
      job.cancellation().cancel("its thread was interrupted");
    }
    try {
      job.cancellation().check();
    } catch (CancellationException e) {
      throw new JobFailure("The job was cancelled: " + e.getMessage(), e);
    }
  }

  /** Moves on a stage that has no task running and waits for no other. */
  private void examine(StageRun stage) throws JobFailure {
    if (stage.pending.isEmpty()) {
      finish(stage);
      return;
    }
    LocalStorage storage = backend.storage();
    for (Shuffle<?> input : Lineage.inputsOfStage(stage.node, storage.cache()::holdsAllOf)) {
      MapOutputs outputs = storage.outputsOf(input);
      StageRun producer = mapStages.get(input.id());
      if (producer == null && !outputs.missing().isEmpty()) {
        producer = new StageRun.OfShuffle(input, outputs);
        mapStages.put(input.id(), producer);
        toExamine.add(producer);
      }
      if (producer != null) {
        producer.dependents.add(stage);
        stage.missingInputs++;
      }
    }
    if (stage.missingInputs == 0) {
      launchPending(stage);
    }
  }

  private void finish(StageRun stage) {
    stage.ended = true;
    if (stage.id >= 0) {
      job.observer().stageEnded(stage.id, true);
    }
    if (stage instanceof StageRun.OfShuffle map) {
      mapStages.remove(map.shuffle.id());
    }
    for (StageRun dependent : stage.dependents) {
      if (--dependent.missingInputs == 0) {
        toExamine.add(dependent);
      }
    }
  }

  private void launchPending(StageRun stage) throws JobFailure {
    if (stage.body == null) {
      stage.body = stage.prepare(backend);
      stage.id = backend.nextStageId();
      job.observer().stageStarted(stage.id, stage.node.toString(), stage.pending.cardinality());
    }
    List<Attempt> attempts = new ArrayList<>();
    BitSet slots = stage.pending;
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      attempts.add(newAttempt(stage, slot));
    }
    slots.clear();
    launch(stage, attempts);
  }

  private Attempt newAttempt(StageRun stage, int slot) {
    AttemptStorage storage = new AttemptStorage(backend.storage(), stage.pass);
    Task task =
        backend.newTask(
            job,
            storage,
            stage.id,
            stage.partition(slot),
            stage.node.partitionCount(),
            stage.attempts[slot]++);
    task.idleThrough(waiting -> backend.pool().whileIdle(lane, waiting));
    return new Attempt(
        stage, slot, task, storage, Objects.requireNonNull(stage.body), this::report);
  }

  private void launch(StageRun stage, List<Attempt> attempts) {
    stage.running += attempts.size();
    launched.addAll(attempts);
    backend.pool().submit(lane, attempts);
  }

  private void report(Attempt attempt) {
    ended.add(attempt);
    LockSupport.unpark(caller);
  }

  private void awaitOutcome() throws JobFailure {
    long start = System.nanoTime();
    while (ended.isEmpty() && System.nanoTime() - start < WorkerPool.SPIN_NANOS) {
      WorkerPool.yieldCore();
    }
    Attempt attempt = ended.poll();
    if (attempt == null) {
      LockSupport.park(this);
      return;
    }
    retire(attempt);
    StageRun stage = attempt.stage;
    Throwable failure = attempt.task.failure();
    if (failure == null) {
      accept(attempt);
    } else {
      checkCancelled();
      recover(attempt, failure);
    }
    if (stage.running == 0) {
      toExamine.add(stage);
    }
  }

  private void retire(Attempt attempt) {
    launched.remove(attempt);
    attempt.stage.running--;
    job.observer()
        .taskEnded(
            attempt.task.id(), attempt.worker, attempt.start, attempt.end, attempt.task.failure());
  }

  private void accept(Attempt attempt) throws JobFailure {
    if (attempt.stage.pass != null) {
      attempt.stage.pass.add(attempt.storage.versions());
    }
    try {
      if (attempt.stage.accept(attempt.slot, attempt.result)) {
        job.observer().accumulate(attempt.task.accumulators());
      }
    } catch (Exception e) {
      throw new JobFailure("The results of the job could not be combined: " + e, e);
    }
  }

  private void recover(Attempt attempt, Throwable failure) throws JobFailure {
    StageRun stage = attempt.stage;
    if (failure instanceof BlockLostException lost) {
      String key = stage.node.id() + "/" + attempt.slot + "/" + lost.block();
      if (losses.merge(key, 1, Integer::sum) <= MAX_LOSSES) {
        stage.pending.set(attempt.slot);
        return;
      }
    } else if (backend.retries(failure, ++stage.failures[attempt.slot])) {
      launch(stage, List.of(newAttempt(stage, attempt.slot)));
      return;
    }
    int attempts = stage.attempts[attempt.slot];
    throw new JobFailure(
        String.format(
            "Partition %d of %s failed%s: %s",
            attempt.task.partition(),
            stage.node,
            attempts > 1 ? " " + attempts + " times" : "",
            failure),
        failure);
  }

  /** Stops the job's tasks, and returns only when all have ended. */
  private void abort(StageRun last) {
    job.cancellation().cancel("the job has failed");
    int unstarted = backend.pool().withdraw(lane);
    long interruptAt = System.nanoTime() + GRACE_NANOS;
    while (launched.size() > unstarted) {
      Attempt attempt = ended.poll();
      if (attempt != null) {
        retire(attempt);
      } else if (System.nanoTime() - interruptAt >= 0) {
        launched.forEach(Attempt::interrupt);
        interruptAt += GRACE_NANOS;
      } else {
        LockSupport.parkNanos(this, interruptAt - System.nanoTime());
        interrupted |= Thread.interrupted();
      }
    }
    Set<StageRun> unfinished = new LinkedHashSet<>(mapStages.values());
    unfinished.add(last);
    for (StageRun stage : unfinished) {
      if (stage.id >= 0) {
        job.observer().stageEnded(stage.id, false);
      }
    }
  }
}
