package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Unchecked;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Makes many small requests to a file system side by side, such as listings and reads of footers.
 * The caller works too. On a local disk it gets help only once the work has proved long, so a few
 * requests, or answers from a cache, wake no thread.
 */
public final class ParallelIo<A, R extends @Nullable Object, E extends Exception> {
  /** A request to a remote store is mostly waiting, so there may be more of them than cores. */
  private static final int WAITING_THREADS = 32;

  /**
   * Requests that make requests of their own get more threads only while fewer than so many help.
   */
  private static final int MAX_NESTED_THREADS = 64;

  private static final AtomicInteger HELPING = new AtomicInteger();

  private static final int MAX_LOCAL_THREADS = 8;
  private static final int MIN_LOCAL_REQUESTS = 16;
  private static final int MIN_SHARED_FLUSHES = 8;
  private static final long POLL_MILLIS = 50;
  private static final long NANOS_ALONE = 2_000_000;

  /**
   * Set on a thread that makes requests beside others, whose own local requests then get no more
   * threads.
   */
  private static final ThreadLocal<@Nullable Boolean> SHARING = new ThreadLocal<>();

  /** One request. Any thread may make it. */
  @FunctionalInterface
  public interface Request<A, R extends @Nullable Object, E extends Exception> {
    R make(A item) throws E;
  }

  /** A request without a result. */
  @FunctionalInterface
  public interface Flush<A, E extends Exception> {
    void make(A item) throws E;
  }

  private static final class Threads {
    static final ExecutorService POOL =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(null, work, "glint-io", 0, false);
              thread.setDaemon(true);
              return thread;
            });
  }

  private final List<A> items;
  private final Request<A, R, E> request;
  private final boolean stopsEarly;
  private final List<R> results;
  private final AtomicInteger next = new AtomicInteger();
  private volatile @Nullable Throwable failure;
  private int failedAt = Integer.MAX_VALUE;

  // Every place is filled before the list is returned.
  @SuppressWarnings("NullAway")
  private ParallelIo(List<A> items, Request<A, R, E> request, boolean stopsEarly) {
    this.stopsEarly = stopsEarly;
    this.items = items;
    this.request = request;
    this.results = new ArrayList<>(Collections.nCopies(items.size(), null));
  }

  /** Runs requests in the background. Its callers limit how many they have under way. */
  public static Executor background() {
    return Threads.POOL;
  }

  /** Waits for a request in the background, unless the caller is cancelled. */
  public static <T extends @Nullable Object> T await(Future<T> request) throws IOException {
    while (true) {
      try {
        return request.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        Cancellation.checkCaller();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        Cancellation.checkCaller();
      } catch (ExecutionException e) {
        throw Unchecked.rethrow(requireNonNull(e.getCause()));
      }
    }
  }

  /**
   * The result for each item, in order. The failure of the first item that fails is thrown, once no
   * request is running.
   *
   * @param path any path of the file system that is asked
   */
  public static <A, R extends @Nullable Object, E extends Exception> List<R> map(
      String path, List<A> items, Request<A, R, E> request) throws E {
    return new ParallelIo<>(items, request, true).results(Locations.scheme(path) != null);
  }

  /**
   * Makes changes that do not depend on each other: on a local disk in order, and in a remote store
   * side by side. They stop at a failure, which is thrown once none is running, but not on
   * cancellation.
   */
  public static <A, E extends Exception> void changeAll(
      String path, List<A> items, Flush<A, E> change) throws E {
    if (Locations.scheme(path) == null) {
      for (A item : items) {
        change.make(item);
      }
      return;
    }
    AtomicBoolean failed = new AtomicBoolean();
    Request<A, Boolean, E> request =
        item -> {
          boolean made = false;
          try {
            if (!failed.get()) {
              change.make(item);
            }
            made = true;
            return true;
          } finally {
            failed.compareAndSet(false, !made);
          }
        };
    new ParallelIo<>(items, request, false).results(true);
  }

  /**
   * Makes requests that wait for a device to store something. A disk serves many of those with one
   * flush. All are made even if one fails or the work is cancelled, since they close files and end
   * commits.
   */
  public static <A, E extends Exception> void flushAll(List<A> items, Flush<A, E> flush) throws E {
    new ParallelIo<A, Boolean, E>(
            items,
            item -> {
              flush.make(item);
              return true;
            },
            false)
        .results(items.size() >= MIN_SHARED_FLUSHES);
  }

  @SuppressWarnings("unchecked") // A request throws no other checked exception.
  private List<R> results(boolean mostlyWaits) throws E {
    run(mostlyWaits);
    Throwable first = failure;
    if (first instanceof Error error) {
      throw error;
    } else if (first != null) {
      throw (E) first;
    }
    return results;
  }

  private void run(boolean mostlyWaits) {
    long start = System.nanoTime();
    while (staysAlone(mostlyWaits, start)) {
      if (!makeNext()) {
        return;
      }
    }
    int threads =
        mostlyWaits
            ? WAITING_THREADS
            : Math.min(MAX_LOCAL_THREADS, Runtime.getRuntime().availableProcessors());
    Cancellation caller = Cancellation.current();
    Semaphore finished = new Semaphore(0);
    int helpers = 0;
    try {
      for (int wanted = Math.min(threads, left()) - 1; helpers < wanted; helpers++) {
        HELPING.incrementAndGet();
        Threads.POOL.execute(() -> help(caller, finished));
      }
      makeRest();
    } finally {
      finished.acquireUninterruptibly(helpers);
    }
  }

  private boolean staysAlone(boolean mostlyWaits, long start) {
    return left() < (mostlyWaits ? 2 : MIN_LOCAL_REQUESTS)
        || (!mostlyWaits && System.nanoTime() - start < NANOS_ALONE)
        || (SHARING.get() != null && (!mostlyWaits || HELPING.get() >= MAX_NESTED_THREADS));
  }

  private int left() {
    return items.size() - next.get();
  }

  private void help(@Nullable Cancellation caller, Semaphore finished) {
    Cancellation own = new Cancellation();
    try (Cancellation.Binding link = own.follow(caller);
        Cancellation.Binding bound = own.bind()) {
      makeRest();
    } finally {
      HELPING.decrementAndGet();
      finished.release();
    }
  }

  private void makeRest() {
    Boolean outer = SHARING.get();
    SHARING.set(true);
    try {
      for (boolean more = true; more; ) {
        more = makeNext();
      }
    } finally {
      SHARING.set(outer);
    }
  }

  /** False if no request is left to make. */
  private boolean makeNext() {
    int index = failure == null || !stopsEarly ? next.getAndIncrement() : items.size();
    if (index >= items.size()) {
      return false;
    }
    try {
      if (stopsEarly) {
        Cancellation.checkCaller();
      }
      results.set(index, request.make(items.get(index)));
    } catch (Exception | Error e) {
      fail(index, e);
    }
    return true;
  }

  private synchronized void fail(int index, Throwable cause) {
    if (index < failedAt) {
      failedAt = index;
      failure = cause;
    }
  }
}
