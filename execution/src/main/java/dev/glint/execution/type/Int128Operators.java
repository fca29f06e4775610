package dev.glint.execution.type;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;

/** Values that compare as the signed 128-bit integers that hold them. */
abstract class Int128Operators implements TypeOperators {
  @Override
  public final VectorOrder order() {
    return (a, i, b, j) -> compare((FixedVector) a, i, (FixedVector) b, j);
  }

  private static int compare(FixedVector a, int i, FixedVector b, int j) {
    int high = Long.compare(a.getHigh(i), b.getHigh(j));
    return high != 0 ? high : Long.compareUnsigned(a.getLow(i), b.getLow(j));
  }

  @Override
  public final long hash(FlatVector values, int row) {
    FixedVector fixed = (FixedVector) values;
    return fixed.getLow(row) + fixed.getHigh(row) * RowHashes.GOLDEN;
  }

  @Override
  public final NormalizedKeys normalizedKeys() {
    return StoredValueWords.INT128;
  }

  @Override
  public final int select(int outcomes, Vector left, Vector right, int size, int[] rows) {
    return selectWide(outcomes, left.fixed().address(), right.fixed().address(), size, rows);
  }

  private static int selectWide(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long at = 16L * row;
      int high = Outcomes.of(Memory.getLong(left + at + 8), Memory.getLong(right + at + 8));
      int low =
          Outcomes.of(
              Memory.getLong(left + at) ^ Long.MIN_VALUE,
              Memory.getLong(right + at) ^ Long.MIN_VALUE);
      rows[count] = row;
      count += outcomes >> high + (high & 1) * (low - 1) & 1;
    }
    return count;
  }
}
