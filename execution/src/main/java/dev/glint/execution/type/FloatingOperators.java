package dev.glint.execution.type;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.Zone;

/** FLOAT and DOUBLE: NaN is last and equal to itself, and -0.0 equals 0.0. */
final class FloatingOperators implements TypeOperators {
  private final boolean isDouble;

  FloatingOperators(DataType type) {
    this.isDouble = Kind.of(type) == Kind.DOUBLE;
  }

  @Override
  public VectorOrder order() {
    return isDouble
        ? (a, i, b, j) -> Double.compare(a.getDouble(i) + 0.0, b.getDouble(j) + 0.0)
        : (a, i, b, j) -> Float.compare(a.getFloat(i) + 0.0f, b.getFloat(j) + 0.0f);
  }

  @Override
  public int compareBoxed(Object left, Object right) {
    return Double.compare(
        ((Number) left).doubleValue() + 0.0, ((Number) right).doubleValue() + 0.0);
  }

  @Override
  public long hash(FlatVector values, int row) {
    FixedVector fixed = (FixedVector) values;
    return VectorOrder.orderedBits(isDouble ? fixed.getDouble(row) : fixed.getFloat(row));
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return style == TextStyle.REPORT
        ? ValueText.withoutExponent(value.toString())
        : value.toString();
  }

  @Override
  public String literal(Object value, Zone zone) {
    return isDouble && Double.isFinite((Double) value)
        ? value + "D"
        : "CAST('" + value + "' AS " + (isDouble ? "DOUBLE)" : "FLOAT)");
  }

  @Override
  public NormalizedKeys normalizedKeys() {
    return isDouble ? StoredValueWords.FLOAT64 : StoredValueWords.FLOAT32;
  }

  @Override
  public boolean comparesAsStored() {
    return true;
  }

  @Override
  public int select(int outcomes, Vector left, Vector right, int size, int[] rows) {
    return isDouble
        ? selectDoubles(outcomes, left.fixed().address(), right.fixed().address(), size, rows)
        : TypeOperators.super.select(outcomes, left, right, size, rows);
  }

  private static int selectDoubles(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long a = VectorOrder.orderedBits(Memory.getDouble(left + 8L * row));
      long b = VectorOrder.orderedBits(Memory.getDouble(right + 8L * row));
      rows[count] = row;
      count += outcomes >> Outcomes.of(a, b) & 1;
    }
    return count;
  }
}
