package dev.glint.execution.memory;

/**
 * Java has no prefetch instruction, but a loop of independent loads does the same: the processor
 * waits for many cache misses at once, and the lookups that follow find their slots in the cache.
 */
public final class Prefetched {
  @SuppressWarnings("UnusedVariable")
  private static volatile long witness;

  private Prefetched() {}

  /** Loads the slot that the high bits of each hash select. */
  public static void fetch(long[] slots, long[] hashes, int count, int shift) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += slots[(int) (hashes[i] >>> shift)];
    }
    keep(sum);
  }

  /** Keeps the loads behind a sum from being optimized away. */
  public static void keep(long sum) {
    if (sum == Long.MIN_VALUE) {
      witness = sum;
    }
  }
}
