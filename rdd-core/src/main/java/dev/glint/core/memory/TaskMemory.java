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
  private volatile boolean overdrawn;
  private long prepaid;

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
    long unpaid = Math.max(0, bytes - prepaid);
    pool.reserve(unpaid, consumer);
    prepaid -= bytes - unpaid;
    count(unpaid);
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

  /** Lets later reservations draw on bytes that the task holds already. */
  void prepay(long bytes) {
    prepaid += bytes;
  }

  void refund() {
    release(prepaid);
    prepaid = 0;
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

  /** A task may pass the limit on its way to a spill, and then until it has freed the excess. */
  boolean mayOverdraw() {
    return spillable > 0 || overdrawn;
  }

  void setOverdrawn(boolean overdrawn) {
    this.overdrawn = overdrawn;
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
