package dev.glint.core.task;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A switch that ends every job started under it, running now or yet to come. */
public final class Cancellation {
  private static final ThreadLocal<@Nullable Cancellation> BOUND = new ThreadLocal<>();

  /** The stretch of one thread's work that a cancellation covers. */
  public interface Binding extends AutoCloseable {
    @Override
    void close();
  }

  private final Set<Consumer<String>> watchers = new HashSet<>();
  private volatile @Nullable String reason;

  /** The cancellation bound to this thread, if any. */
  public static @Nullable Cancellation current() {
    return BOUND.get();
  }

  /** Covers the jobs that this thread starts until the binding is closed. */
  public Binding bind() {
    Cancellation outer = BOUND.get();
    Binding link = outer == null || outer == this ? () -> {} : outer.watch(this::cancel);
    BOUND.set(this);
    return () -> {
      link.close();
      BOUND.set(outer);
    };
  }

  /** Tells {@code watcher} the reason on cancellation, at once if that has already happened. */
  public Binding watch(Consumer<String> watcher) {
    String already;
    synchronized (this) {
      watchers.add(watcher);
      already = reason;
    }
    if (already != null) {
      watcher.accept(already);
    }
    return () -> {
      synchronized (this) {
        watchers.remove(watcher);
      }
    };
  }

  /** Asks the jobs to end, and returns without waiting for them. The first reason stands. */
  public void cancel(String why) {
    List<Consumer<String>> told;
    synchronized (this) {
      if (reason != null) {
        return;
      }
      reason = why;
      told = List.copyOf(watchers);
    }
    told.forEach(watcher -> watcher.accept(why));
  }

  public boolean isCancelled() {
    return reason != null;
  }

  /** Throws a {@link CancellationException} if cancelled. */
  public void check() {
    if (reason != null) {
      throw new CancellationException(reason);
    }
  }
}
