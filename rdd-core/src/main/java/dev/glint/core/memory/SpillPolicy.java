package dev.glint.core.memory;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides which operators spill, for RDDs and SQL alike. All grow while there is room. When there
 * is none, the largest spills, and as many of the next largest as it takes to make room.
 *
 * <p>An operator's state is only safe to spill between two of its batches, so each one asks for
 * itself, and the answer assumes that the larger ones will ask too.
 */
final class SpillPolicy {
  /**
   * Of the memory that could be theirs, operators hold this much: their arrays grow by doubling.
   */
  private static final double MAX_FILL = 0.55;

  private static final long MIN_SPILL_BYTES = 16 << 10;

  private final MemoryPool pool;
  private final long minSpillBytes;
  private final Set<SpillableMemory> holders = ConcurrentHashMap.newKeySet();
  private final AtomicLong spillable = new AtomicLong();

  SpillPolicy(MemoryPool pool, long minSpillBytes) {
    this.pool = pool;
    this.minSpillBytes = Math.max(MIN_SPILL_BYTES, minSpillBytes);
  }

  /** No operator is asked to spill this little, so that every one makes progress. */
  long minSpillBytes() {
    return minSpillBytes;
  }

  /** Notes a change in what a holder could spill. */
  void resized(SpillableMemory holder, long before, long after) {
    spillable.addAndGet(after - before);
    if (before == 0) {
      holders.add(holder);
    } else if (after == 0) {
      holders.remove(holder);
    }
  }

  /** Whether a holder of {@code bytes}, which have been noted, has to spill them. */
  boolean mustSpill(long bytes) {
    long working = pool.working();
    if (working > pool.watermark()) {
      // Tasks are about to wait, so the larger holders have not spilled in time, or cannot.
      return true;
    }
    long total = spillable.get();
    long unspillable = Math.max(0, working - total) + pool.arbiter().awaitedBytes();
    long excess = total - (long) (MAX_FILL * (double) (pool.capacity() - unspillable));
    return excess > 0 && excess > heldByLargerThan(bytes);
  }

  private long heldByLargerThan(long bytes) {
    long total = 0;
    for (SpillableMemory holder : holders) {
      long held = holder.spillableBytes();
      total += held > bytes ? held : 0;
    }
    return total;
  }
}
