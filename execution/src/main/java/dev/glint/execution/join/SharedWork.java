package dev.glint.execution.join;

import dev.glint.core.memory.TaskMemory;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.CriticalPath;
import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.core.task.WorkMeter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Work that is done once, and that every thread which needs its result helps with, rather than
 * waits for. The first thread leads, and the others take parts of its {@link #inParallel} loops.
 * The leader does not stop when its own job is cancelled, since other jobs may need the result.
 */
final class SharedWork {
  private static final String ACTIVITY = "building join tables";
  private static final int MIN_ROWS_PER_PART = 1 << 15;
  private static final int MAX_PARTS = 128;

  private final int threads;
  private boolean started;
  private boolean ended;
  private @Nullable Throwable failure;

  private @Nullable Consumer<Integer> loop;
  private int parts;
  private int taken;
  private int running;

  /** In a profiled query: the paths to the start of the loop, and to the latest end of anything. */
  private @Nullable CriticalPath loopStart;

  private @Nullable CriticalPath end;

  /** Work that at most so many threads will come to. */
  SharedWork(int threads) {
    this.threads = threads;
  }

  /** Into how many parts a loop over rows is worth cutting: a power of two. */
  static int parts(long rows, int threads) {
    long most = threads == 1 ? 1 : Math.min(2 * threads, MAX_PARTS);
    return (int) Long.highestOneBit(Math.max(1, Math.min(most, rows / MIN_ROWS_PER_PART)));
  }

  int parts(int rows) {
    return parts(rows, threads);
  }

  /** Where a part of {@code count} items starts. */
  static int start(int part, int parts, int count) {
    return (int) ((long) count * part / parts);
  }

  /**
   * Returns when the first caller's work is done; if that failed, every caller gets its failure.
   */
  void once(Runnable work) {
    WorkMeter meter = Cancellation.currentMeter();
    if (meter == null) {
      leadOrHelp(work, null);
      return;
    }
    CriticalPath own = meter.path();
    String activity = meter.activity();
    meter.resume(own, ACTIVITY);
    leadOrHelp(work, meter);
    meter.resume(own.orLonger(end), activity);
  }

  /** For the leader: runs a step for each number below {@code count}, and returns when all have. */
  void inParallel(int count, Consumer<Integer> step) {
    if (count == 1 || threads == 1) {
      for (int part = 0; part < count; part++) {
        step.accept(part);
      }
      return;
    }
    WorkMeter meter = Cancellation.currentMeter();
    synchronized (this) {
      loop = step;
      parts = count;
      taken = 0;
      loopStart = meter == null ? null : meter.path();
      notifyAll();
    }
    while (runPart(meter)) {
      // Helpers take their parts meanwhile.
    }
    awaitHelpers();
    if (meter != null && end != null) {
      meter.resume(end, ACTIVITY);
    }
  }

  private void leadOrHelp(Runnable work, @Nullable WorkMeter meter) {
    if (claim()) {
      Throwable thrown = null;
      try {
        work.run();
      } catch (RuntimeException | Error e) {
        thrown = e;
      }
      synchronized (this) {
        record(thrown, meter);
        ended = true;
        notifyAll();
      }
    }
    while (awaitPart()) {
      runPart(meter);
      Cancellation.checkCaller();
    }
  }

  private synchronized boolean claim() {
    boolean first = !started;
    started = true;
    return first;
  }

  /** False if no part is left to take. */
  private boolean runPart(@Nullable WorkMeter meter) {
    Consumer<Integer> step;
    int part;
    synchronized (this) {
      if (loop == null || !hasPart()) {
        return false;
      }
      step = loop;
      part = taken++;
      running++;
      if (meter != null && loopStart != null) {
        meter.resume(loopStart, ACTIVITY);
      }
    }
    Throwable thrown = null;
    try {
      step.accept(part);
    } catch (RuntimeException | Error e) {
      thrown = e;
    }
    synchronized (this) {
      record(thrown, meter);
      if (--running == 0 && !hasPart()) {
        notifyAll();
      }
    }
    return true;
  }

  private boolean hasPart() {
    return taken < parts && failure == null;
  }

  private void record(@Nullable Throwable thrown, @Nullable WorkMeter meter) {
    if (failure == null) {
      failure = thrown;
    }
    if (meter != null) {
      end = meter.path().orLonger(end);
    }
  }

  /** Helpers write to memory that a failure frees, so not even an interrupt ends this wait. */
  private synchronized void awaitHelpers() {
    boolean interrupted = false;
    while (running > 0) {
      interrupted |= !pause();
    }
    loop = null;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    throwFailure();
  }

  /** False once the work has ended. */
  private synchronized boolean awaitPart() {
    while (!ended && !hasPart()) {
      if (!pause()) {
        Thread.currentThread().interrupt();
        Cancellation.checkCaller();
      }
    }
    throwFailure();
    return !ended;
  }

  private void throwFailure() {
    if (failure != null) {
      throw Unchecked.rethrow(failure);
    }
  }

  /** False if the thread was interrupted. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private synchronized boolean pause() {
    try (TaskMemory.Blocked ignored = Task.blockCurrent()) {
      wait();
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }
}
