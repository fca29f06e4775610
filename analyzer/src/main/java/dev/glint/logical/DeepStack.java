package dev.glint.logical;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import dev.glint.error.SessionErrors;
import dev.glint.error.SqlError;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Runs parsing, analysis and planning on a stack that is deep enough. Ordinary queries stay on the
 * caller's thread; generated ones, with thousands of nested calls, move to a thread of their own.
 */
public final class DeepStack {
  /** Only address space: pages are committed as the recursion reaches them. */
  private static final long STACK_BYTES = 512L << 20;

  private DeepStack() {}

  /**
   * The result of work that has no effect, such as parsing or planning. It is started again if it
   * overflows the caller's stack.
   *
   * @param deep whether the work is expected to overflow an ordinary stack
   */
  public static <T> T call(boolean deep, Supplier<T> work) {
    if (deep || Thread.currentThread() instanceof Planner) {
      return once(deep, work);
    }
    try {
      return work.get();
    } catch (StackOverflowError shallow) {
      return onPlanner(work);
    } catch (SqlError e) {
      if (e.getCause() instanceof StackOverflowError) {
        return onPlanner(work);
      }
      throw e;
    }
  }

  /**
   * The result of work that must not be repeated: planning a query's stages, each as its inputs
   * finish. Their tasks run on the backend's threads.
   */
  public static <T> T once(boolean deep, Supplier<T> work) {
    if (Thread.currentThread() instanceof Planner) {
      return work.get();
    }
    try {
      return deep ? onPlanner(work) : work.get();
    } catch (StackOverflowError e) {
      throw SessionErrors.tooDeep().causedBy(e);
    }
  }

  private static <T> T onPlanner(Supplier<T> work) {
    Cancellation outer = Cancellation.current();
    Cancellation cancellation = outer == null ? new Cancellation() : outer;
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              try (Cancellation.Binding ignored = cancellation.bind()) {
                return work.get();
              }
            });
    new Planner(task).start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          // Only the work knows whether it was too late to stop, so its outcome is awaited.
          interrupted = true;
          cancellation.cancel("its thread was interrupted");
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw SessionErrors.tooDeep();
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static final class Planner extends Thread {
    Planner(Runnable work) {
      super(null, work, "glint-planner", STACK_BYTES);
      setDaemon(true);
    }
  }
}
