package dev.glint.core.memory;

/**
 * The part of the budget held by one operator that can spill. It is capped, so that the first
 * operator to run cannot starve the others, and has a floor, so that every operator makes progress.
 */
public final class Reservation implements AutoCloseable {
  private static final long MAX_FLOOR = 1 << 20;
  private static final long MIN_FLOOR = 16 << 10;

  private final MemoryBudget budget;
  private final long cap;
  private final long floor;
  private long held;

  public Reservation(MemoryBudget budget, long cap) {
    this.budget = budget;
    this.floor = Math.max(MIN_FLOOR, Math.min(MAX_FLOOR, cap / 4));
    this.cap = Math.max(cap, floor);
  }

  /** Grows to hold {@code total} bytes, or answers false: the operator must then spill. */
  public boolean covers(long total) {
    return total <= held || grow(total);
  }

  private boolean grow(long total) {
    if (total > cap) {
      return false;
    }
    long target = Math.min(cap, total + total / 8);
    if (total <= floor) {
      budget.forceReserve(target - held);
    } else if (!budget.tryReserve(target - held)) {
      return false;
    }
    held = target;
    return true;
  }

  /** Gives everything back. The reservation may grow again afterwards. */
  @Override
  public void close() {
    budget.release(held);
    held = 0;
  }
}
