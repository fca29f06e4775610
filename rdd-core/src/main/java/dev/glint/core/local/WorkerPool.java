package dev.glint.core.local;

import dev.glint.core.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Shares threads fairly between clients, each of which is a job or the jobs of one query. A free
 * thread serves the client with the fewest running tasks. A client with none running may start one
 * on an extra thread, so a small job never waits for the long tasks of a large one. Threads are
 * made on demand, and end when they have been idle for a while.
 */
final class WorkerPool implements AutoCloseable {
  /** A task descends through one iterator for each step of its lineage. */
  private static final long STACK_BYTES = 256L << 20;

  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** Waking a parked thread costs more than a small task, so a thread looks for work this long. */
  static final long SPIN_NANOS = 50_000;

  private static final AtomicInteger THREAD_NUMBERS = new AtomicInteger();

  /** The tasks of one job. Its fields are guarded by the pool's lock. */
  static final class Lane {
    private final Deque<Assignment> waiting = new ArrayDeque<>();
    private final boolean nested = Task.currentOrNull() != null;
    private int running;
    private int idle;
    private long lastServed;
    private final Client client;

    private Lane(Client client) {
      this.client = client;
    }

    private boolean comesBefore(Lane other) {
      return client.running != other.client.running
          ? client.running < other.client.running
          : running != other.running ? running < other.running : lastServed < other.lastServed;
    }
  }

  private static final class Client {
    int running;
  }

  /** Something to run. Neither method throws. */
  interface Assignment {
    void run();

    /** Called once the thread counts as free again, so that what follows can use it. */
    void report();
  }

  private final int threads;
  private final int maxThreads;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition workArrived = lock.newCondition();
  private final List<Lane> lanes = new ArrayList<>();
  private final Set<Thread> workers = new HashSet<>();
  private final AtomicInteger submissions = new AtomicInteger();
  private final Map<String, Client> queries = new WeakHashMap<>();
  private int running;
  private int idle;
  private long turn;
  private boolean closed;

  WorkerPool(int threads) {
    this.threads = threads;
    this.maxThreads = threads + Math.max(threads, 8);
  }

  /** The lane of a new job, which may be one of a query's. */
  Lane newLane(@Nullable String query) {
    if (query == null) {
      return new Lane(new Client());
    }
    synchronized (queries) {
      return new Lane(queries.computeIfAbsent(query, unused -> new Client()));
    }
  }

  void submit(Lane lane, List<? extends Assignment> work) {
    lock.lock();
    try {
      if (lane.waiting.isEmpty() && !work.isEmpty()) {
        lanes.add(lane);
      }
      lane.waiting.addAll(work);
      submissions.incrementAndGet();
      recruit();
    } finally {
      lock.unlock();
    }
  }

  /** Takes back the lane's work that has not started, and answers how much that was. */
  int withdraw(Lane lane) {
    lock.lock();
    try {
      int count = lane.waiting.size();
      lane.waiting.clear();
      lanes.remove(lane);
      return count;
    } finally {
      lock.unlock();
    }
  }

  /** Runs a wait on a worker's thread, which does not count as running meanwhile. */
  void whileIdle(Lane lane, Runnable waiting) {
    try {
      locked(
          () -> {
            countAsIdle(lane, 1);
            recruit();
          });
      waiting.run();
    } finally {
      locked(() -> countAsIdle(lane, -1));
    }
  }

  private void countAsIdle(Lane lane, int change) {
    lane.running -= change;
    lane.client.running -= change;
    running -= change;
    lane.idle += change;
    idle += change;
  }

  /**
   * Idle tasks still count against their own job, or a slow reader would start all of its tasks.
   */
  private int room(Lane lane) {
    return threads - lane.running - lane.idle;
  }

  /** Wakes or starts a thread for each piece of work that may start and has none coming. */
  private void recruit() {
    int waiting = 0;
    int starved = 0;
    int nested = 0;
    for (Lane lane : lanes) {
      int ready = Math.min(lane.waiting.size(), room(lane));
      waiting += ready;
      starved += ready > 0 && lane.client.running == 0 ? 1 : 0;
      nested += ready > 0 && lane.running == 0 && lane.nested ? 1 : 0;
    }
    int startable =
        Math.max(
            Math.min(waiting, threads - running),
            Math.max(nested, Math.min(starved, maxThreads - running)));
    int parked = lock.getWaitQueueLength(workArrived);
    for (int coming = workers.size() - running - idle - parked; coming < startable; coming++) {
      if (lock.hasWaiters(workArrived)) {

        workArrived.signal();
      } else {
        String name = "glint-worker-" + THREAD_NUMBERS.incrementAndGet();
        Thread worker = new Thread(null, this::serve, name, STACK_BYTES, false);
        worker.setDaemon(true);
        worker.start();
        workers.add(worker);
      }
    }
  }

  private void serve() {
    try {
      while (serveOne()) {
        // Each piece of work has its own frame, so an idle thread keeps nothing reachable.
      }
    } finally {
      locked(() -> workers.remove(Thread.currentThread()));
    }
  }

  private void locked(Runnable change) {
    lock.lock();
    try {
      change.run();
    } finally {
      lock.unlock();
    }
  }

  private boolean serveOne() {
    Lane lane;
    Assignment work;
    lock.lock();
    try {
      lane = awaitLane();
      if (lane == null) {
        workers.remove(Thread.currentThread());
        return false;
      }
      work = lane.waiting.removeFirst();
      if (lane.waiting.isEmpty()) {
        lanes.remove(lane);
      }
      lane.running++;
      lane.client.running++;
      lane.lastServed = ++turn;
      running++;
    } finally {
      lock.unlock();
    }
    try {
      work.run();
    } finally {
      Lane served = lane;
      locked(
          () -> {
            served.running--;
            served.client.running--;
            running--;
          });
      work.report();
    }
    return true;
  }

  /** The lane to serve next, or null if this thread should end. */
  private @Nullable Lane awaitLane() {
    boolean spun = false;
    boolean timedOut = false;
    while (!closed) {
      Lane lane = neediest();
      if (lane != null || timedOut) {
        return lane;
      }
      if (spun) {
        timedOut = !park();
      } else {
        spin();
      }
      spun = !spun;
    }
    return null;
  }

  private void spin() {
    int seen = submissions.get();
    lock.unlock();
    try {
      long start = System.nanoTime();
      while (submissions.get() == seen && System.nanoTime() - start < SPIN_NANOS) {
        yieldCore();
      }
    } finally {
      lock.lock();
    }
  }

  /** With as many workers as cores, the thread that a spinner waits for may need its core. */
  @SuppressWarnings("ThreadPriorityCheck")
  static void yieldCore() {
    Thread.yield();
  }

  /** Waits for work; false if none came for a long time. */
  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
  private boolean park() {
    try {
      return workArrived.await(IDLE_NANOS, TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      return false;
    }
  }

  private @Nullable Lane neediest() {
    Lane best = null;
    for (Lane lane : lanes) {
      boolean mayStart =
          running < threads
              || lane.nested && lane.running == 0
              || lane.client.running == 0 && running < maxThreads;
      if (mayStart && room(lane) > 0 && (best == null || lane.comesBefore(best))) {
        best = lane;
      }
    }
    return best;
  }

  @Override
  public void close() {
    List<Thread> ending;
    lock.lock();
    try {
      closed = true;
      workArrived.signalAll();
      ending = List.copyOf(workers);
    } finally {
      lock.unlock();
    }
    try {
      for (Thread worker : ending) {
        if (worker != Thread.currentThread()) {
          worker.join();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
