package dev.glint.core.task;

import dev.glint.core.settings.StorageSettings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A switch that ends every job started under it, running now or yet to come. Since it follows its
 * work from thread to thread, it also carries that work's warnings back, its {@link WorkMeter}, and
 * the settings of its file systems.
 */
public final class Cancellation {
  private static final ThreadLocal<@Nullable Cancellation> BOUND = new ThreadLocal<>();

  /** How many threads' bindings are open on cancelled work; nearly always 0. */
  private static volatile int cancelledBindings;

  /** The stretch of one thread's work that a cancellation covers. */
  public interface Binding extends AutoCloseable {
    @Override
    void close();
  }

  private final Set<Consumer<String>> watchers = new HashSet<>();
  private int bindings;
  private volatile @Nullable String reason;
  private volatile @Nullable Consumer<String> listener;
  private volatile @Nullable WorkMeter meter;
  private volatile @Nullable StorageSettings storage;

  /** The cancellation bound to this thread, if any. */
  public static @Nullable Cancellation current() {
    return BOUND.get();
  }

  /** What measures this thread's work; null unless that is being profiled. */
  public static @Nullable WorkMeter currentMeter() {
    Cancellation bound = BOUND.get();
    return bound == null ? null : bound.meter;
  }

  /** The settings with which this thread's work reaches files; null if it has been given none. */
  public static @Nullable StorageSettings currentStorage() {
    Cancellation bound = BOUND.get();
    return bound == null ? null : bound.storage;
  }

  /** Has the work that starts later reach files with these settings. */
  public void reachFilesWith(StorageSettings settings) {
    storage = settings;
  }

  /** Has the work that starts later measured. */
  public void measureWith(WorkMeter workMeter) {
    meter = workMeter;
  }

  /**
   * Throws a {@link CancellationException} if this thread is interrupted, or its work cancelled. It
   * costs two loads, so any loop that can run long may call it.
   */
  public static void checkCaller() {
    if (cancelledBindings != 0 || Thread.currentThread().isInterrupted()) {
      checkBound();
    }
  }

  private static void checkBound() {
    Cancellation bound = BOUND.get();
    if (bound != null) {
      bound.check();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("its thread was interrupted");
    }
  }

  /** Covers the jobs that this thread starts until the binding is closed. */
  public Binding bind() {
    Cancellation outer = BOUND.get();
    Binding link = follow(outer);
    BOUND.set(this);
    countBindings(1);
    return () -> {
      countBindings(-1);
      link.close();
      BOUND.set(outer);
    };
  }

  private synchronized void countBindings(int change) {
    bindings += change;
    if (reason != null) {
      countCancelled(change);
    }
  }

  private static synchronized void countCancelled(int change) {
    int before = cancelledBindings;
    cancelledBindings = before + change;
  }

  /** Makes this work a part of {@code outer}'s: it is cancelled with it, and warns its listener. */
  public Binding follow(@Nullable Cancellation outer) {
    if (outer == null || outer == this) {
      return () -> {};
    }
    if (listener == null) {
      listener = outer.listener;
    }
    if (meter == null) {
      meter = outer.meter;
    }
    if (storage == null) {
      storage = outer.storage;
    }
    return outer.watch(this::cancel);
  }

  /**
   * Sends the warnings of work that starts later to {@code warnings}, which any thread may call.
   */
  public void listen(Consumer<String> warnings) {
    listener = warnings;
  }

  /** Gives a warning to the listener, if there is one. */
  public void warn(String message) {
    Consumer<String> warnings = listener;
    if (warnings != null) {
      warnings.accept(message);
    }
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
      countCancelled(bindings);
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
