package dev.glint.core.memory;

import dev.glint.core.settings.ByteSize;
import dev.glint.core.settings.Settings;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Counts the memory that a context holds, on and off the heap. Stored blocks give way to running
 * operators: a request that does not fit first spills or evicts them. Safe for any thread.
 */
public final class MemoryBudget {
  private final long limit;
  private final AtomicLong used = new AtomicLong();
  private volatile BooleanSupplier reclaimer = () -> false;

  public MemoryBudget(long limit) {
    this.limit = limit;
  }

  /** Sets what is called to free some memory; it answers false when it has none left to free. */
  public void reclaimWith(BooleanSupplier reclaimer) {
    this.reclaimer = reclaimer;
  }

  public long limit() {
    return limit;
  }

  public long used() {
    return used.get();
  }

  /** Takes {@code bytes} if they are free, or can be freed by spilling or evicting blocks. */
  public boolean tryReserve(long bytes) {
    return tryReserve(bytes, reclaimer);
  }

  /** Takes {@code bytes} if they are free, or if {@code makeRoom} can free them. */
  public boolean tryReserve(long bytes, BooleanSupplier makeRoom) {
    if (bytes > limit) {
      return false;
    }
    while (!take(bytes)) {
      if (!makeRoom.getAsBoolean()) {
        return take(bytes);
      }
    }
    return true;
  }

  /**
   * Takes {@code bytes} for something that cannot spill.
   *
   * @param consumer what needs them, as the subject of a sentence
   * @throws MemoryLimitException if they cannot be had
   */
  public void reserve(long bytes, String consumer) {
    if (!tryReserve(bytes)) {
      throw new MemoryLimitException(
          String.format(
              "%s needs %s more memory, but %s of the %s allowed are in use. Raise %s.",
              consumer,
              ByteSize.format(bytes),
              ByteSize.format(used()),
              ByteSize.format(limit),
              Settings.MEMORY_LIMIT.key()));
    }
  }

  /** Takes {@code bytes} even past the limit: for the small minimum that an operator works in. */
  public void forceReserve(long bytes) {
    if (!tryReserve(bytes)) {
      used.addAndGet(bytes);
    }
  }

  public void release(long bytes) {
    used.addAndGet(-bytes);
  }

  private boolean take(long bytes) {
    for (long now = used.get(); bytes <= limit - now; now = used.get()) {
      if (used.compareAndSet(now, now + bytes)) {
        return true;
      }
    }
    return bytes == 0;
  }
}
