package dev.glint.core.memory;

import java.util.function.Supplier;

/**
 * The state of one operator that can spill, as the pool sees it. The operator tells its size as it
 * grows, and spills when the {@link SpillPolicy} says so. Used by its task's thread.
 */
public final class SpillableMemory implements AutoCloseable {
  private static final long MAX_RESERVED_AHEAD = 1 << 20;

  private final TaskMemory task;
  private final MemoryPool pool;
  private final SpillPolicy policy;
  private final long maxBytes;
  private volatile long spillableBytes;
  private long reserved;

  SpillableMemory(TaskMemory task, MemoryPool pool, long maxBytes) {
    this.task = task;
    this.pool = pool;
    this.policy = pool.spillPolicy();
    this.maxBytes = maxBytes;
  }

  /**
   * Whether an operator that holds {@code bytes} has to spill now, and free them. For memory that
   * is reserved as it is allocated; ask once a batch.
   */
  public boolean mustSpill(long bytes) {
    resize(bytes > policy.minSpillBytes() ? bytes : 0);
    return bytes > maxBytes || (spillableBytes > 0 && policy.mustSpill(bytes));
  }

  /**
   * Reserves {@code bytes} in all, or answers false: the operator then spills, and calls {@link
   * #close}. For memory whose size is an estimate. It never waits, and is cheap enough to call for
   * each record.
   */
  public boolean tryHold(long bytes) {
    return (bytes <= reserved && pool.arbiter().awaitedBytes() == 0) || grow(bytes);
  }

  private boolean grow(long bytes) {
    if (mustSpill(bytes)) {
      return false;
    }
    if (bytes > reserved) {
      long more = bytes + Math.min(bytes / 8, MAX_RESERVED_AHEAD) - reserved;
      if (!task.tryReserve(more, spillableBytes > 0 ? pool.watermark() : Long.MAX_VALUE)) {
        return false;
      }
      reserved += more;
    }
    return true;
  }

  /** Says that the state stays in memory while it is read, so that others spill in its place. */
  public void pin() {
    resize(0);
  }

  /**
   * Runs {@code allocation}, whose reservations come out of what {@link #tryHold} has taken, so
   * that no other task can take that first. What is left over is released.
   */
  public <T> T spendOn(Supplier<T> allocation) {
    task.prepay(reserved);
    reserved = 0;
    try {
      return allocation.get();
    } finally {
      task.refund();
      pin();
    }
  }

  long spillableBytes() {
    return spillableBytes;
  }

  private void resize(long bytes) {
    long before = spillableBytes;
    if (bytes != before) {
      spillableBytes = bytes;
      task.spillableChanged(bytes - before);
      policy.resized(this, before, bytes);
    }
  }

  /** Says that the state is gone. The operator may start to grow again. */
  @Override
  public void close() {
    pin();
    task.release(reserved);
    reserved = 0;
  }
}
