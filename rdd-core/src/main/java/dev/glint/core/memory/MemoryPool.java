package dev.glint.core.memory;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Counts the memory that a context holds, on and off the heap, against one limit. Safe for any
 * thread, and takes no lock while there is room. Memory is of three kinds:
 *
 * <ul>
 *   <li><b>Working</b> memory belongs to running queries. {@link SpillPolicy} decides who gives it
 *       up, and {@link MemoryArbiter} who waits for it.
 *   <li><b>Stored</b> blocks fill what is left, and are evicted when it is wanted.
 *   <li><b>Retained</b> memory, that of in-memory tables, outlives queries and never gives way.
 * </ul>
 */
public final class MemoryPool implements MemoryAccount {
  /** A task runs a few operators that have buffers; join tables and blocks need room too. */
  private static final int BUFFER_SHARES_PER_THREAD = 8;

  private final long limit;
  private final long bufferBytes;
  private final AtomicLong working = new AtomicLong();
  private final AtomicLong stored = new AtomicLong();
  private final AtomicLong retained = new AtomicLong();
  private final AtomicLong shared = new AtomicLong();
  private final MemoryArbiter arbiter;
  private final SpillPolicy spillPolicy;
  private volatile BooleanSupplier evictor = () -> false;

  /**
   * A pool for tasks of which {@code threads} normally run at once.
   *
   * @param cancellationCheck throws if the calling thread should stop waiting for memory
   */
  public MemoryPool(long limit, int threads, Runnable cancellationCheck) {
    this.arbiter = new MemoryArbiter(this, cancellationCheck);
    this.limit = limit;
    this.bufferBytes = limit / ((long) BUFFER_SHARES_PER_THREAD * threads);
    this.spillPolicy = new SpillPolicy(this, bufferBytes / 4);
  }

  /** Sets what evicts one group of stored blocks; it answers false when there is none. */
  public void evictWith(BooleanSupplier evictor) {
    this.evictor = evictor;
  }

  public long limit() {
    return limit;
  }

  public long used() {
    return working.get() + stored.get() + retained.get();
  }

  /**
   * What an operator that runs on every thread at once should size its buffers by. It is a guide
   * for memory that cannot spill, and no limit on {@link SpillableMemory}.
   */
  public long bufferBytes() {
    return bufferBytes;
  }

  /** The account of a task that the calling thread is about to run; it is closed at the end. */
  public TaskMemory openTask() {
    return arbiter.open();
  }

  /** Takes working memory that no one task owns, such as a shared join table. */
  @Override
  public void reserve(long bytes, String consumer) {
    if (!tryReserve(bytes, watermark())) {
      arbiter.acquire(bytes, consumer);
    }
  }

  /** Takes working memory that its holder can do without, if there is room for it now. */
  public boolean tryReserve(long bytes) {
    return tryReserve(bytes, watermark());
  }

  @Override
  public void release(long bytes) {
    working.addAndGet(-bytes);
    arbiter.released();
  }

  /** Like {@link #reserve}, for memory that outlives the query. */
  public void retain(long bytes, String consumer) {
    reserve(bytes, consumer);
    retained.addAndGet(bytes);
    release(bytes);
  }

  public void releaseRetained(long bytes) {
    retained.addAndGet(-bytes);
    arbiter.released();
  }

  /** Takes room for a block, if that is free or {@code evict} can free it. */
  public boolean tryStore(long bytes, BooleanSupplier evict) {
    if (bytes > capacity() - working.get()) {
      return false;
    }
    stored.addAndGet(bytes);
    if (evictFor(stored, bytes, evict)) {
      return true;
    }
    stored.addAndGet(-bytes);
    return false;
  }

  public void releaseStored(long bytes) {
    stored.addAndGet(-bytes);
  }

  /** Whether {@link #tryShare} would succeed now. */
  public boolean canShare(long bytes) {
    return admits(shared.get(), bytes);
  }

  /**
   * Admits a join table that all tasks of a query share, until {@link #unshare}. Such a table
   * cannot spill, so those of all queries together get a third of the pool; a join that is refused
   * partitions its sides. The table reserves its memory when it is built.
   */
  public boolean tryShare(long bytes) {
    for (long now = shared.get(); admits(now, bytes); now = shared.get()) {
      if (shared.compareAndSet(now, now + bytes)) {
        return true;
      }
    }
    return false;
  }

  public void unshare(long bytes) {
    shared.addAndGet(-bytes);
  }

  private boolean admits(long alreadyShared, long bytes) {
    // A small query keeps its plan while a large one has all the room for tables.
    long extra = bytes <= spillPolicy.minSpillBytes() ? capacity() / 16 : 0;
    return alreadyShared + bytes <= Math.min(limit / 3, capacity() / 2) + extra;
  }

  /** The most that working memory can be. */
  long capacity() {
    return limit - retained.get();
  }

  /** The working memory up to which any task is served at once; see {@link MemoryArbiter}. */
  long watermark() {
    long capacity = capacity();
    return capacity - capacity / 4;
  }

  long working() {
    return working.get();
  }

  MemoryArbiter arbiter() {
    return arbiter;
  }

  SpillPolicy spillPolicy() {
    return spillPolicy;
  }

  /** Takes working memory unless that would then pass {@code ceiling}, evicting blocks for it. */
  boolean tryReserve(long bytes, long ceiling) {
    boolean taken = take(bytes, ceiling);
    if (taken) {
      evictForWorking(bytes);
    }
    return taken;
  }

  /** The first half of {@link #tryReserve}, which writes no file and so may run under a lock. */
  boolean take(long bytes, long ceiling) {
    for (long now = working.get(); bytes <= ceiling - now; now = working.get()) {
      if (working.compareAndSet(now, now + bytes)) {
        return true;
      }
    }
    return bytes == 0;
  }

  void evictForWorking(long bytes) {
    evictFor(working, bytes, evictor);
  }

  /** Evicts until the bytes just added to {@code counter} fit; takes them back if that throws. */
  private boolean evictFor(AtomicLong counter, long bytes, BooleanSupplier evict) {
    try {
      while (used() > limit) {
        if (!evict.getAsBoolean()) {
          return used() <= limit;
        }
      }
      return true;
    } catch (RuntimeException | Error e) {
      counter.addAndGet(-bytes);
      throw e;
    }
  }
}
