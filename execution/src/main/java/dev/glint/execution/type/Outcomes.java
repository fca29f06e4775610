package dev.glint.execution.type;

import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;

/**
 * The results of a comparison that satisfy an operator, as bits: bit 0 for less, 1 for equal and 2
 * for greater. A loop shifts them by the result, since a branch on it is as good as random.
 */
public final class Outcomes {
  static final int EQUAL = 0b010;
  static final int NOT_EQUAL = 0b101;

  private Outcomes() {}

  /** Lists the rows that compare with one of the outcomes; here NULL is the least value. */
  public static int select(VectorOrder order, int outcomes, Vector left, Vector right, int[] rows) {
    int count = 0;
    for (int row = 0; row < left.size(); row++) {
      rows[count] = row;
      count += outcomes >> (Integer.signum(order.compare(left, row, right, row)) + 1) & 1;
    }
    return count;
  }

  /** 0, 1 or 2 for less, equal or greater. The sign of the difference is corrected for overflow. */
  static int of(long a, long b) {
    long difference = a - b;
    long less = (difference ^ ((a ^ b) & (difference ^ a))) >>> 63;
    long unequal = (difference | -difference) >>> 63;
    return (int) (1 + unequal - 2 * less);
  }
}
