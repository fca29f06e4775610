package dev.glint.rdd;

import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Threads that start jobs and wait for them on behalf of another. They are kept for a while, since
 * making a thread costs more than a small query.
 */
final class DriverThreads {
  /** Making and scheduling a lineage recurses through it. Only address space is taken. */
  private static final long STACK_BYTES = 256L << 20;

  private static final long IDLE_SECONDS = 1;

  private final LocalProperties properties;
  private final ExecutorService pool =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          DriverThreads::newThread);

  DriverThreads(LocalProperties properties) {
    this.properties = properties;
  }

  /** Starts work at once, with the caller's local properties and class loader. */
  void start(Runnable work) {
    Map<String, String> inherited = properties.get();
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    pool.execute(
        () -> {
          properties.setAll(inherited);
          Thread.currentThread().setContextClassLoader(loader);
          try {
            work.run();
          } finally {
            Thread.currentThread().setContextClassLoader(null);
          }
        });
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "glint-driver", STACK_BYTES, false);
    thread.setDaemon(true);
    return thread;
  }
}
