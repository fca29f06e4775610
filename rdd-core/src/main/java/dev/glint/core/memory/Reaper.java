package dev.glint.core.memory;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Frees blocks when the object that they belong to is unreachable, and all that are left on close.
 * Unlike a {@link java.lang.ref.Cleaner}, its thread ends when it is closed.
 */
public final class Reaper implements AutoCloseable {
  private final ReferenceQueue<Object> queue = new ReferenceQueue<>();
  private final Map<Reference<?>, Runnable> actions = new ConcurrentHashMap<>();
  private @Nullable Thread thread;

  /** Runs {@code action}, which must not refer to {@code owner}, at most once. */
  public synchronized void whenUnreachable(Object owner, Runnable action) {
    actions.put(new PhantomReference<>(owner, queue), action);
    if (thread == null) {
      thread = new Thread(null, this::reap, "glint-reaper", 0, false);
      thread.setDaemon(true);
      thread.setContextClassLoader(null);
      thread.start();
    }
  }

  private void reap() {
    try {
      while (true) {
        run(queue.remove());
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(Reference<?> reference) {
    Runnable action = actions.remove(reference);
    if (action != null) {
      action.run();
    }
  }

  @Override
  public synchronized void close() {
    actions.keySet().forEach(this::run);
    if (thread != null) {
      thread.interrupt();
      try {
        thread.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
