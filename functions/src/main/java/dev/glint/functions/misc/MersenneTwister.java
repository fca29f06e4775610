package dev.glint.functions.misc;

import java.util.Random;

/**
 * MT19937, seeded with the two halves of a long: the generator behind Spark's {@code uuid} and
 * {@code shuffle}.
 */
final class MersenneTwister extends Random {
  private static final long serialVersionUID = 1;
  private static final int WORDS = 624;

  private final int[] state = new int[WORDS];
  private int position;

  MersenneTwister(long seed) {
    super(0);
    state[0] = 19650218;
    for (int i = 1; i < WORDS; i++) {
      state[i] = 1812433253 * spread(state[i - 1]) + i;
    }
    int[] key = {(int) (seed >>> 32), (int) seed};
    for (int step = 0, i = 1; step < 2 * WORDS - 1; step++) {
      state[i] =
          step < WORDS
              ? (state[i] ^ spread(state[i - 1]) * 1664525) + key[step % 2] + step % 2
              : (state[i] ^ spread(state[i - 1]) * 1566083941) - i;
      if (++i == WORDS) {
        state[0] = state[WORDS - 1];
        i = 1;
      }
    }
    state[0] = Integer.MIN_VALUE;
  }

  private static int spread(int word) {
    return word ^ word >>> 30;
  }

  @Override
  protected int next(int bits) {
    int following = (position + 1) % WORDS;
    int mixed = state[position] & Integer.MIN_VALUE | state[following] & Integer.MAX_VALUE;
    int word = state[(position + 397) % WORDS] ^ mixed >>> 1 ^ (mixed & 1) * 0x9908b0df;
    state[position] = word;
    position = following;
    word ^= word >>> 11;
    word ^= word << 7 & 0x9d2c5680;
    word ^= word << 15 & 0xefc60000;
    return (word ^ word >>> 18) >>> (32 - bits);
  }

  @Override
  public long nextLong() {
    return (long) next(32) << 32 | Integer.toUnsignedLong(next(32));
  }
}
