package dev.glint.execution.join;

import dev.glint.core.memory.TaskMemory;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.CriticalPath;
import dev.glint.core.task.Task;
import dev.glint.core.task.WorkMeter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work in phases that every thread which needs the result helps with, rather than waits for. */
final class ParallelPhases {
  private static final String ACTIVITY = "building join tables";

  private final Deque<Supplier<List<Runnable>>> phases;
  private final Queue<Runnable> ready = new ArrayDeque<>();
  private int running;
  private @Nullable Throwable failure;

  /** In a profiled query: the paths to the start of this phase, and through its longest step. */
  private @Nullable CriticalPath phaseStart;

  private @Nullable CriticalPath phaseEnd;

  /** Each phase lists its steps once the phase before has ended. */
  ParallelPhases(List<Supplier<List<Runnable>>> phases) {
    this.phases = new ArrayDeque<>(phases);
  }

  /** Adds phases right after the one that is running. */
  synchronized void insert(List<Supplier<List<Runnable>>> next) {
    for (int i = next.size() - 1; i >= 0; i--) {
      phases.push(next.get(i));
    }
  }

  /** Returns when all is done; if a step failed, every caller gets its failure. */
  void finish() {
    WorkMeter meter = Cancellation.currentMeter();
    if (meter == null) {
      help(null);
      return;
    }
    CriticalPath own = meter.path();
    String activity = meter.activity();
    help(meter);
    synchronized (this) {
      meter.resume(own.orLonger(phaseEnd), activity);
    }
  }

  private void help(@Nullable WorkMeter meter) {
    for (Runnable step = take(meter); step != null; step = take(meter)) {
      Throwable thrown = null;
      try {
        step.run();
      } catch (RuntimeException | Error e) {
        thrown = e;
      }
      ended(thrown, meter);
      Cancellation.checkCaller();
    }
  }

  private synchronized @Nullable Runnable take(@Nullable WorkMeter meter) {
    while (failure == null && ready.isEmpty() && (running > 0 || !phases.isEmpty())) {
      if (running == 0) {
        phaseStart = phaseEnd == null && meter != null ? meter.path() : phaseEnd;
        ready.addAll(phases.pop().get());
      } else {
        awaitStep();
      }
    }
    if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw (RuntimeException) failure;
    }
    if (meter != null && phaseStart != null) {
      meter.resume(phaseStart, ACTIVITY);
    }
    running += ready.isEmpty() ? 0 : 1;
    return ready.poll();
  }

  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private synchronized void awaitStep() {
    try (TaskMemory.Blocked ignored = Task.blockCurrent()) {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new java.util.concurrent.CancellationException(
          "Interrupted while a join's table was built");
    }
  }

  private synchronized void ended(@Nullable Throwable thrown, @Nullable WorkMeter meter) {
    running--;
    if (failure == null) {
      failure = thrown;
    }
    if (meter != null) {
      phaseEnd = meter.path().orLonger(phaseEnd);
    }
    if (running == 0 || failure != null) {
      notifyAll();
    }
  }
}
