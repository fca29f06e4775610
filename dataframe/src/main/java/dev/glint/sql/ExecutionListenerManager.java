package dev.glint.sql;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The {@link QueryExecutionListener}s of one session. */
public final class ExecutionListenerManager {
  /** Set while a thread is within an action, whose own steps are not actions of the program. */
  private static final ThreadLocal<Boolean> WITHIN_ACTION = new ThreadLocal<>();

  private final List<QueryExecutionListener> listeners = new CopyOnWriteArrayList<>();

  ExecutionListenerManager() {}

  /** Tells a listener of the actions that start from now on. */
  public void register(QueryExecutionListener listener) {
    listeners.add(listener);
  }

  /** Stops telling a listener. */
  public void unregister(QueryExecutionListener listener) {
    listeners.remove(listener);
  }

  /** Unregisters all listeners. */
  public void clear() {
    listeners.clear();
  }

  boolean hasListeners() {
    return !listeners.isEmpty();
  }

  /** Runs an action on a Dataset, and tells the listeners. */
  <R extends @Nullable Object> R report(String name, Dataset<?> dataset, Supplier<R> action) {
    if (listeners.isEmpty() || WITHIN_ACTION.get() != null) {
      return action.get();
    }
    List<QueryExecutionListener> told = List.copyOf(listeners);
    return unreported(
        () -> {
          long start = System.nanoTime();
          try {
            R result = action.get();
            long nanos = System.nanoTime() - start;
            tell(told, listener -> listener.onSuccess(name, dataset.queryExecution(), nanos));
            return result;
          } catch (RuntimeException e) {
            tell(told, listener -> listener.onFailure(name, dataset.queryExecution(), e));
            throw e;
          }
        });
  }

  static <R extends @Nullable Object> R unreported(Supplier<R> action) {
    boolean outermost = WITHIN_ACTION.get() == null;
    WITHIN_ACTION.set(true);
    try {
      return action.get();
    } finally {
      if (outermost) {
        WITHIN_ACTION.remove();
      }
    }
  }

  private static void tell(
      List<QueryExecutionListener> listeners, Consumer<QueryExecutionListener> event) {
    for (QueryExecutionListener listener : listeners) {
      try {
        event.accept(listener);
      } catch (RuntimeException e) {
        System.getLogger(QueryExecutionListener.class.getName())
            .log(System.Logger.Level.WARNING, "A query listener failed", e);
      }
    }
  }
}
