package dev.glint.algorithms;

/**
 * Counts from a Poisson distribution. For a mean below 40 they are those that Spark draws for the
 * same seed: products of uniform numbers from WELL19937c (Panneton, L'Ecuyer and Matsumoto).
 */
public final class PoissonDraws {
  private static final int WORDS = 624;

  /** A larger mean is drawn in parts, since its exponential would underflow. */
  private static final double MAX_PART = 500;

  private final int[] state = new int[WORDS];
  private final double mean;
  private final double floor;
  private final int wholeParts;
  private int position;

  public PoissonDraws(double mean, long seed) {
    this.wholeParts = (int) (mean / MAX_PART);
    this.mean = mean;
    this.floor = Math.exp(-(mean % MAX_PART));
    state[0] = (int) (seed >>> 32);
    state[1] = (int) seed;
    for (int i = 2; i < WORDS; i++) {
      state[i] = 1812433253 * (state[i - 2] ^ state[i - 2] >> 30) + i;
    }
  }

  /**
   * The next count. It takes time in proportion to the mean, so a large one runs a check now and
   * then.
   */
  public long next(Runnable checkCancelled) {
    long count = draw(floor);
    for (int part = 0; part < wholeParts; part++) {
      checkCancelled.run();
      count += draw(Math.exp(-MAX_PART));
    }
    return count;
  }

  private int draw(double least) {
    int count = 0;
    double product = 1;
    while (count < 1000 * mean) {
      product *= (double) ((long) (nextWord() >>> 6) << 26 | nextWord() >>> 6) * 0x1p-52;
      if (product < least) {
        break;
      }
      count++;
    }
    return count;
  }

  private int nextWord() {
    int previous = index(WORDS - 1);
    int oldest = index(WORDS - 2);
    int own = state[position];
    int near = state[index(70)];
    int far = state[index(449)];
    int left = own ^ own << 25 ^ near ^ near >>> 27;
    int right = state[index(179)] >>> 9 ^ far ^ far >>> 1;
    int both = left ^ right;
    int joined = state[previous] & Integer.MIN_VALUE | state[oldest] & Integer.MAX_VALUE;
    int word = joined ^ left << 9 ^ right << 21 ^ both >>> 21;
    state[position] = both;
    state[previous] = word;
    position = previous;

    word ^= word << 7 & 0xe46e1700;
    return word ^ word << 15 & 0x9b868000;
  }

  private int index(int offset) {
    int index = position + offset;
    return index < WORDS ? index : index - WORDS;
  }
}
