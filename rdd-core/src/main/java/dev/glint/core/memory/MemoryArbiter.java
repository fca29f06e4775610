package dev.glint.core.memory;

import dev.glint.core.settings.ByteSize;
import dev.glint.core.settings.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Serves the requests that do not fit under the pool's watermark.
 *
 * <p>Tasks that each held a part of what they need would wait for each other for ever. So the
 * memory above the watermark goes to one task at a time, the leader, which can then finish or spill
 * while the others wait. If no task can run all the same, any whose request fits becomes the
 * leader, and one that can spill may overdraw the pool by a quarter, to get to the end of its batch
 * and spill. If no request fits even so, the task that needs the most fails.
 */
final class MemoryArbiter {
  /** Neither a cancellation nor a task that blocks wakes a waiter, so it looks this often. */
  private static final long POLL_MILLIS = 20;

  /** How long a query between two stages, or the reader of a result, gets to free its memory. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final MemoryPool pool;
  private final Runnable cancellationCheck;
  private final Map<Thread, TaskMemory> tasks = new ConcurrentHashMap<>();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition freed = lock.newCondition();
  private final Map<TaskMemory, Long> requests = new HashMap<>();
  private volatile long awaitedBytes;
  private volatile @Nullable TaskMemory leader;
  private volatile long lastProgress;

  MemoryArbiter(MemoryPool pool, Runnable cancellationCheck) {
    this.cancellationCheck = cancellationCheck;
    this.pool = pool;
  }

  TaskMemory open() {
    TaskMemory task = new TaskMemory(pool, tasks.get(Thread.currentThread()));
    tasks.put(Thread.currentThread(), task);
    return task;
  }

  void closed(TaskMemory task, @Nullable TaskMemory outer) {
    if (outer == null) {
      tasks.remove(Thread.currentThread());
    } else {
      tasks.put(Thread.currentThread(), outer);
    }
    if (leader == task || awaitedBytes > 0) {
      wakeWaiters(task);
    }
  }

  /** What the waiting tasks have asked for. */
  long awaitedBytes() {
    return awaitedBytes;
  }

  void released() {
    if (awaitedBytes > 0) {
      lastProgress = System.nanoTime();
    }
    if ((leader != null || awaitedBytes > 0) && pool.working() <= pool.watermark()) {
      wakeWaiters(null);
    }
  }

  private void wakeWaiters(@Nullable TaskMemory ended) {
    lock.lock();
    try {
      if (leader == ended || pool.working() <= pool.watermark()) {
        leader = null;
      }
      lastProgress = System.nanoTime();
      freed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Takes working memory for the calling thread, which need not be running a task. */
  void acquire(long bytes, String consumer) {
    TaskMemory task = tasks.get(Thread.currentThread());
    if (task == null) {
      TaskMemory temporary = open();
      try (temporary) {
        acquire(bytes, consumer);
      }
      return;
    }
    boolean granted;
    lock.lock();
    try {
      granted = tryGrant(task, bytes);
    } finally {
      lock.unlock();
    }
    if (!granted) {
      task.whileIdle(() -> await(task, bytes, consumer));
    }
    pool.evictForWorking(bytes);
  }

  private void await(TaskMemory task, long bytes, String consumer) {
    lock.lock();
    try {
      setRequest(task, bytes);
      lastProgress = System.nanoTime();
      while (!tryGrant(task, bytes)) {
        cancellationCheck.run();
        if (bytes > ceiling(task) - task.held() || mustGiveUp(task)) {
          throw exhausted(bytes, consumer);
        }
        freed.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("its thread was interrupted");
    } finally {
      setRequest(task, 0);
      lock.unlock();
    }
  }

  private void setRequest(TaskMemory task, long bytes) {
    Long before = bytes == 0 ? requests.remove(task) : requests.put(task, bytes);
    long total = awaitedBytes;
    awaitedBytes = total + bytes - (before == null ? 0 : before);
  }

  private boolean tryGrant(TaskMemory task, long bytes) {
    if (pool.take(bytes, pool.watermark())) {
      return true;
    }
    TaskMemory current = leader;
    boolean mayLead = current == null || current == task || current.isMarkedBlocked();
    boolean outgrowsPool = task.held() + bytes > pool.capacity();
    boolean granted =
        (mayLead && pool.take(bytes, outgrowsPool ? ceiling(task) : pool.capacity()))
            || (isStalled(task) && pool.take(bytes, ceiling(task)));
    if (granted) {
      leader = task;
      task.setOverdrawn(pool.working() > pool.capacity());
    }
    return granted;
  }

  /** The most working memory that a grant to {@code task} may ever lead to. */
  private long ceiling(TaskMemory task) {
    return pool.capacity() + (task.mayOverdraw() ? pool.capacity() / 4 : 0);
  }

  /** Whether no task but {@code asking} is running, or about to. */
  private boolean isStalled(TaskMemory asking) {
    long free = pool.watermark() - pool.working();
    for (TaskMemory task : tasks.values()) {
      Long request = requests.get(task);
      if (task != asking && (request == null ? !task.isBlocked() : request <= free)) {
        return false;
      }
    }
    return true;
  }

  /** Whether nobody can make progress, and {@code asking} is the task that needs the most. */
  private boolean mustGiveUp(TaskMemory asking) {
    if (!isStalled(asking)) {
      lastProgress = System.nanoTime();
      return false;
    }
    long heldByWaiters = 0;
    long need = asking.held() + requests.getOrDefault(asking, 0L);
    for (Map.Entry<TaskMemory, Long> request : requests.entrySet()) {
      TaskMemory task = request.getKey();
      if (request.getValue() <= ceiling(task) - pool.working()
          || task.held() + request.getValue() > need) {
        return false;
      }
      heldByWaiters += task.held();
    }
    return heldByWaiters >= pool.working() || System.nanoTime() - lastProgress > PATIENCE_NANOS;
  }

  private MemoryLimitException exhausted(long bytes, String consumer) {
    return new MemoryLimitException(
        String.format(
            "%s needs %s more memory, but %s of the %s allowed are in use. Raise %s.",
            consumer,
            ByteSize.format(bytes),
            ByteSize.format(pool.limit() - pool.capacity() + pool.working()),
            ByteSize.format(pool.limit()),
            Settings.MEMORY_LIMIT.key()));
  }
}
