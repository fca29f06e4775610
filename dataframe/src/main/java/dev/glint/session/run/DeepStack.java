package dev.glint.session.run;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import dev.glint.error.SessionErrors;
import dev.glint.error.SqlError;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Runs recursive work on a stack that is deep enough. Ordinary queries stay on the caller's thread;
 * generated ones, with thousands of nested calls, move to a thread of their own.
 */
public final class DeepStack {
  /** Only address space: pages are committed as the recursion reaches them. */
  private static final long STACK_BYTES = 512L << 20;

  private DeepStack() {}

  /**
   * The result of {@code work}, which may be started twice.
   *
   * @param deep whether the work is expected to overflow an ordinary stack
   */
  public static <T> T call(boolean deep, Supplier<T> work) {
    if (Thread.currentThread() instanceof Planner) {
      return work.get();
    }
    if (deep) {
      return onPlanner(work);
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
    try {
      return task.get();
    } catch (InterruptedException e) {
      String reason = "its thread was interrupted";
      cancellation.cancel(reason);
      Thread.currentThread().interrupt();
      throw SessionErrors.cancelled(reason).causedBy(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw SessionErrors.tooDeep();
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }

  private static final class Planner extends Thread {
    Planner(Runnable work) {
      super(null, work, "glint-planner", STACK_BYTES);
      setDaemon(true);
    }
  }
}
