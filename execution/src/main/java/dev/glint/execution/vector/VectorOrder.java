package dev.glint.execution.vector;

/** The order of the rows of one type, as its {@code TypeOperators} define it. NULL is first. */
@FunctionalInterface
public interface VectorOrder {
  /** Compares two rows that are not NULL. */
  int compareValues(FlatVector left, int leftRow, FlatVector right, int rightRow);

  /** Compares two rows of any encoding. */
  default int compare(Vector left, int leftRow, Vector right, int rightRow) {
    FlatVector a = left.base();
    FlatVector b = right.base();
    int i = left.index(leftRow);
    int j = right.index(rightRow);
    if (a.isNull(i) || b.isNull(j)) {
      return Boolean.compare(b.isNull(j), a.isNull(i));
    }
    return compareValues(a, i, b, j);
  }

  /** A long that orders, and is equal, as the double does in SQL. */
  static long orderedBits(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ (bits >> 63 >>> 1);
  }
}
