package dev.glint.core.memory;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The working memory of one task. Only the task's thread changes it. */
public final class TaskMemory implements MemoryAccount, AutoCloseable {
  /** A stretch in which a task waits for other tasks or for a reader, and so frees nothing. */
  public interface Blocked extends AutoCloseable {
    @Override
    void close();
  }

  private final MemoryPool pool;
  private final Thread thread = Thread.currentThread();
  private final @Nullable TaskMemory outer;
  private Consumer<Runnable> idler = Runnable::run;
  private volatile long held;
  private volatile boolean blocked;
  private volatile long spillable;

  /** {@code outer} is the task, if any, within which the thread runs this one. */
  TaskMemory(MemoryPool pool, @Nullable TaskMemory outer) {
    this.pool = pool;
    this.outer = outer;
  }

  /** Sets what runs a wait for memory, so that other jobs can use the task's place meanwhile. */
  public void waitThrough(Consumer<Runnable> idler) {
    this.idler = idler;
  }

  @Override
  public void reserve(long bytes, String consumer) {
    pool.reserve(bytes, consumer);
    count(bytes);
  }

  @Override
  public void release(long bytes) {
    if (bytes != 0) {
      count(-bytes);
      pool.release(bytes);
    }
  }

  /** Memory for an operator that also spills past {@code maxBytes}, whatever is free. */
  public SpillableMemory newSpillable(long maxBytes) {
    return new SpillableMemory(this, pool, maxBytes);
  }

  /** Marks a wait, so that tasks which want memory do not count on this one to free any. */
  public Blocked block() {
    boolean before = blocked;
    blocked = true;
    return () -> blocked = before;
  }

  @Override
  public void close() {
    pool.arbiter().closed(this, outer);
  }

  boolean tryReserve(long bytes, long ceiling) {
    boolean taken = pool.tryReserve(bytes, ceiling);
    count(taken ? bytes : 0);
    return taken;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
  private void count(long change) {
    held += change;
  }

  long held() {
    return held;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
  void spillableChanged(long change) {
    spillable += change;
  }

  /** Whether one of the task's operators will spill at the end of its batch if memory is short. */
  boolean canSpill() {
    return spillable > 0;
  }

  boolean isMarkedBlocked() {
    return blocked;
  }

  /** A monitor counts, since the thread that holds it may be waiting for memory. */
  boolean isBlocked() {
    return blocked || thread.getState() == Thread.State.BLOCKED;
  }

  void whileIdle(Runnable waiting) {
    idler.accept(waiting);
  }
}
