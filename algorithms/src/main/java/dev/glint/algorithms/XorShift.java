package dev.glint.algorithms;

import java.util.Random;

/**
 * Marsaglia's 64-bit xorshift generator, with its seed spread by MurmurHash3. A seed gives the
 * numbers that it gives in Spark, so that a seeded sample picks the same elements. For one thread.
 */
public final class XorShift extends Random {
  private static final long serialVersionUID = 1;
  private static final int HASH_SEED = 0x3c074a61;

  private long state;

  public XorShift(long seed) {
    int low = hash(seed, HASH_SEED);
    state = (long) hash(seed, low) << 32 | Integer.toUnsignedLong(low);
  }

  /** The hash of the eight bytes of {@code value}, most significant first. */
  private static int hash(long value, int seed) {
    int hash = Murmur3.mix(seed, Integer.reverseBytes((int) (value >>> 32)));
    return Murmur3.finish(Murmur3.mix(hash, Integer.reverseBytes((int) value)), Long.BYTES);
  }

  @Override
  protected int next(int bits) {
    state ^= state << 21;
    state ^= state >>> 35;
    state ^= state << 4;
    return (int) (state & ((1L << bits) - 1));
  }
}
