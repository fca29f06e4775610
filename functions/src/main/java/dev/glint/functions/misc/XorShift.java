package dev.glint.functions.misc;

import dev.glint.functions.hash.Murmur3;
import java.util.Random;

/** The generator behind Spark's {@code rand}, so that a seed gives the same numbers here. */
public final class XorShift extends Random {
  private static final long serialVersionUID = 1;

  private long state;

  public XorShift(long seed) {
    super(0);
    long bigEndian = Long.reverseBytes(seed);
    long low = Murmur3.INSTANCE.ofLong(bigEndian, 0x3c074a61);
    state = Murmur3.INSTANCE.ofLong(bigEndian, low) << 32 | low & 0xFFFFFFFFL;
  }

  @Override
  protected int next(int bits) {
    state ^= state << 21;
    state ^= state >>> 35;
    state ^= state << 4;
    return (int) (state & ((1L << bits) - 1));
  }
}
