package dev.glint.functions.math;

/**
 * The arc sine and arc cosine, to the bit as {@link StrictMath} specifies them: by the rational
 * approximation and the order of operations of Sun's fdlibm. Before JDK 21, the JDK's own are
 * native calls that take their square roots in software.
 */
final class InverseSine {
  private static final double HALF_PI = Math.PI / 2;
  private static final double QUARTER_PI = Math.PI / 4;

  /** What {@link #HALF_PI} lacks of the true value. */
  private static final double HALF_PI_TAIL = 6.123233995736766e-17;

  /** From about 0.975 on, the rounding of the root no longer shows in the arc sine. */
  private static final double NEAR_ONE = 0x1.f3333p-1;

  private InverseSine() {}

  static double asin(double x) {
    double size = Math.abs(x);
    if (size < 0.5) {
      return x + x * excess(x * x);
    }
    // asin(x) = pi / 2 - 2 asin(root)
    double square = (1 - size) / 2;
    double root = Math.sqrt(square);
    double excess = excess(square);
    if (size >= NEAR_ONE) {
      return Math.copySign(HALF_PI - (2 * (root + root * excess) - HALF_PI_TAIL), x);
    }
    double small = 2 * root * excess - (HALF_PI_TAIL - 2 * tail(root, square));
    return Math.copySign(QUARTER_PI - (small - (QUARTER_PI - 2 * head(root))), x);
  }

  static double acos(double x) {
    double size = Math.abs(x);
    if (size < 0.5) {
      return HALF_PI - (x - (HALF_PI_TAIL - x * excess(x * x)));
    }
    // acos(|x|) = 2 asin(root)
    double square = (1 - size) / 2;
    double root = Math.sqrt(square);
    double rest = excess(square) * root;
    if (x < 0) {
      return Math.PI - 2 * (root + (rest - HALF_PI_TAIL));
    }
    return x == 1 ? 0 : 2 * (head(root) + (rest + tail(root, square)));
  }

  /** {@code asin(x) / x - 1}, of the square of an {@code x} up to a half. */
  private static double excess(double square) {
    double above = 3.479331075960212e-5;
    above = above * square + 7.915349942898145e-4;
    above = above * square - 4.005553450067941e-2;
    above = above * square + 2.0121253213486293e-1;
    above = above * square - 3.255658186224009e-1;
    above = above * square + 1.6666666666666666e-1;
    double below = 7.703815055590194e-2;
    below = below * square - 6.882839716054533e-1;
    below = below * square + 2.0209457602335057;
    below = below * square - 2.403394911734414;
    return above * square / (below * square + 1);
  }

  /** The leading digits of a root, whose square is exact. */
  private static double head(double root) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(root) & -1L << 32);
  }

  /** What the {@link #head} lacks of the true root. */
  private static double tail(double root, double square) {
    double head = head(root);
    return (square - head * head) / (root + head);
  }
}
