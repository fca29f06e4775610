package dev.glint.functions.aggregate;

import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.VectorOrder;

/** Between values of up to 64 bits and longs that have the same order. */
final class NumberKeys {
  private NumberKeys() {}

  static long of(FixedVector values, int row) {
    return switch (values.layout()) {
      case FLOAT64 -> VectorOrder.orderedBits(values.getDouble(row));
      case FLOAT32 -> VectorOrder.orderedBits(values.getFloat(row));
      default -> values.getInteger(row);
    };
  }

  /** The key of a floating-point value, as that value. */
  static double toDouble(long key) {
    return Double.longBitsToDouble(key ^ (key >> 63 >>> 1));
  }

  static void append(long key, FixedVector out) {
    switch (out.layout()) {
      case FLOAT64 -> out.appendDouble(toDouble(key));
      case FLOAT32 -> out.appendFloat((float) toDouble(key));
      default -> out.appendInteger(key);
    }
  }
}
