package dev.glint.algorithms;

import java.util.Random;

/** The seeds that Spark gives the partitions of a sample. */
public final class PartitionSeeds {
  // The constants that the contract of Random gives.
  private static final long RANDOM_MULTIPLIER = 0x5DEECE66DL;
  private static final long RANDOM_ADDEND = 0xB;

  private PartitionSeeds() {}

  /** What a {@link Random} gives after {@code skipped} other longs, found by repeated squaring. */
  public static long nthLong(long seed, int skipped) {
    long state = seed ^ RANDOM_MULTIPLIER;
    long multiplier = RANDOM_MULTIPLIER;
    long addend = RANDOM_ADDEND;
    for (long steps = 2L * skipped; steps > 0; steps >>= 1) {
      if ((steps & 1) != 0) {
        state = state * multiplier + addend;
      }
      addend *= multiplier + 1;
      multiplier *= multiplier;
    }
    return new Random(state ^ RANDOM_MULTIPLIER).nextLong();
  }
}
