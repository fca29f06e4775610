package dev.glint.rdd;

import dev.glint.core.task.Cancellation;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;

/** Runs an action on a thread of its own, which inherits the caller's local properties. */
final class AsyncAction<T> extends FutureTask<T> implements JavaFutureAction<T> {
  private static final ThreadLocal<List<Integer>> JOB_IDS = new ThreadLocal<>();

  private final Cancellation cancellation = new Cancellation();
  private final List<Integer> jobIds = new CopyOnWriteArrayList<>();

  private AsyncAction(Callable<T> action) {
    super(action);
  }

  static <T> AsyncAction<T> start(Callable<T> action) {
    AsyncAction<T> future = new AsyncAction<>(action);
    Thread thread = new Thread(future, "glint-action");
    thread.setDaemon(true);
    thread.start();
    return future;
  }

  static AsyncAction<Void> startVoid(Runnable action) {
    return start(Executors.callable(action, null));
  }

  /** Notes a job, if this thread is running an action in the background. */
  static void jobStarted(int id) {
    List<Integer> ids = JOB_IDS.get();
    if (ids != null) {
      ids.add(id);
    }
  }

  @Override
  public void run() {
    JOB_IDS.set(jobIds);
    Cancellation.Binding binding = cancellation.bind();
    try (binding) {
      super.run();
    }
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    boolean cancelled = super.cancel(false);
    cancellation.cancel("its action was cancelled");
    return cancelled;
  }

  @Override
  public List<Integer> jobIds() {
    return List.copyOf(jobIds);
  }
}
