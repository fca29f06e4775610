package dev.glint.execution.join;

import dev.glint.core.memory.TaskMemory;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work in phases that every thread which needs the result helps with, rather than waits for. */
final class ParallelPhases {
  private final Iterator<Supplier<List<Runnable>>> phases;
  private final Queue<Runnable> ready = new ArrayDeque<>();
  private int running;
  private @Nullable Throwable failure;

  /** Each phase lists its steps once the phase before has ended. */
  ParallelPhases(List<Supplier<List<Runnable>>> phases) {
    this.phases = phases.iterator();
  }

  /** Returns when all is done; if a step failed, every caller gets its failure. */
  void finish() {
    for (Runnable step = take(); step != null; step = take()) {
      Throwable thrown = null;
      try {
        step.run();
      } catch (RuntimeException | Error e) {
        thrown = e;
      }
      ended(thrown);
      Cancellation.checkCaller();
    }
  }

  private synchronized @Nullable Runnable take() {
    while (failure == null && ready.isEmpty() && (running > 0 || phases.hasNext())) {
      if (running == 0) {
        ready.addAll(phases.next().get());
      } else {
        awaitStep();
      }
    }
    if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw (RuntimeException) failure;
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

  private synchronized void ended(@Nullable Throwable thrown) {
    running--;
    if (failure == null) {
      failure = thrown;
    }
    notifyAll();
  }
}
