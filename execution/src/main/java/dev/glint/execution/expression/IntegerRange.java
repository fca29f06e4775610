package dev.glint.execution.expression;

import dev.glint.execution.simd.Kernels;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The test {@code low <= value <= high}, or its negation, on values of an integer layout. Every
 * comparison with a constant is one, and so are two that bound the same value.
 */
record IntegerRange(long low, long high, boolean negated) implements SelectionKernel {
  private static final IntegerRange NOTHING =
      new IntegerRange(Long.MIN_VALUE, Long.MAX_VALUE, true);

  /** The range that a comparison with a literal on its right tests, if it is one. */
  static @Nullable IntegerRange of(Compare compare) {
    if (!(compare.right() instanceof Literal literal)
        || literal.value() == null
        || !Layout.of(literal.type()).isInteger()) {
      return null;
    }
    long bound = Literal.stored(literal.value(), literal.type());
    return switch (compare.operator()) {
      case EQUAL -> new IntegerRange(bound, bound, false);
      case NOT_EQUAL -> new IntegerRange(bound, bound, true);
      case LESS ->
          bound == Long.MIN_VALUE ? NOTHING : new IntegerRange(Long.MIN_VALUE, bound - 1, false);
      case LESS_OR_EQUAL -> new IntegerRange(Long.MIN_VALUE, bound, false);
      case GREATER ->
          bound == Long.MAX_VALUE ? NOTHING : new IntegerRange(bound + 1, Long.MAX_VALUE, false);
      case GREATER_OR_EQUAL -> new IntegerRange(bound, Long.MAX_VALUE, false);
      case NOT_DISTINCT -> null;
    };
  }

  /** The values in both ranges, neither of which is negated. */
  IntegerRange intersect(IntegerRange other) {
    long from = Math.max(low, other.low);
    long to = Math.min(high, other.high);
    return from > to ? NOTHING : new IntegerRange(from, to, false);
  }

  @Override
  public int select(Vector[] arguments, int size, int[] rows) {
    FixedVector values = arguments[0].fixed();
    if (values.layout() == Layout.INT64) {
      return Kernels.CHOSEN.ranges().selectLongs(values.address(), low, high, negated, size, rows);
    }
    long from = Math.max(low, Integer.MIN_VALUE);
    long to = Math.min(high, Integer.MAX_VALUE);
    if (values.layout() == Layout.INT32 && from <= to) {
      return Kernels.CHOSEN
          .ranges()
          .selectInts(values.address(), (int) from, (int) to, negated, size, rows);
    }
    int count = 0;
    for (int row = 0; row < size; row++) {
      long value = values.getInteger(row);
      rows[count] = row;
      count += (value >= low && value <= high) != negated ? 1 : 0;
    }
    return count;
  }
}
