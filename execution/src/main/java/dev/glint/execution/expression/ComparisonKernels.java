package dev.glint.execution.expression;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.CalendarIntervalType;

/** The loops behind {@link Compare}. None branches on the outcome, which is as good as random. */
final class ComparisonKernels {
  private ComparisonKernels() {}

  static SelectionKernel kernel(Compare compare) {
    IntegerRange range = IntegerRange.of(compare);
    if (range != null) {
      return range;
    }
    Compare.Operator operator = compare.operator();
    int outcomes = operator.outcomes();
    Layout layout = Layout.of(compare.left().type());
    if (layout != Layout.of(compare.right().type())) {
      throw GeneralErrors.internal("The sides of " + compare + " differ in type.");
    }
    if (layout == Layout.INT32) {
      return (sides, size, rows) ->
          selectInts(outcomes, sides[0].fixed().address(), sides[1].fixed().address(), size, rows);
    } else if (layout == Layout.INT64 && operator == Compare.Operator.EQUAL) {
      return (sides, size, rows) ->
          selectEqualLongs(sides[0].fixed().address(), sides[1].fixed().address(), size, rows);
    } else if (layout == Layout.INT64) {
      return (sides, size, rows) ->
          selectLongs(outcomes, sides[0].fixed().address(), sides[1].fixed().address(), size, rows);
    } else if (layout == Layout.INT128
        && !(compare.left().type() instanceof CalendarIntervalType)) {
      return (sides, size, rows) ->
          selectWide(outcomes, sides[0].fixed().address(), sides[1].fixed().address(), size, rows);
    } else if (layout == Layout.FLOAT64) {
      return (sides, size, rows) ->
          selectDoubles(
              outcomes, sides[0].fixed().address(), sides[1].fixed().address(), size, rows);
    } else if (layout == Layout.BYTES
        && (operator == Compare.Operator.EQUAL || operator == Compare.Operator.NOT_EQUAL)) {
      return (sides, size, rows) ->
          selectEqualBytes(operator == Compare.Operator.EQUAL, sides[0], sides[1], rows);
    }
    VectorOrder order = VectorOrder.of(compare.left().type());
    return (sides, size, rows) -> selectAny(order, operator, sides[0], sides[1], rows);
  }

  static int selectAny(
      VectorOrder order, Compare.Operator operator, Vector left, Vector right, int[] rows) {
    int outcomes = operator.outcomes();
    int count = 0;
    for (int row = 0; row < left.size(); row++) {
      rows[count] = row;
      count += outcomes >> (Integer.signum(order.compare(left, row, right, row)) + 1) & 1;
    }
    return count;
  }

  private static int selectInts(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long difference = (long) Memory.getInt(left + 4L * row) - Memory.getInt(right + 4L * row);
      rows[count] = row;
      count += outcomes >> (Long.signum(difference) + 1) & 1;
    }
    return count;
  }

  private static int selectLongs(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      rows[count] = row;
      count +=
          outcomes >> outcome(Memory.getLong(left + 8L * row), Memory.getLong(right + 8L * row))
              & 1;
    }
    return count;
  }

  private static int selectEqualLongs(long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long difference = Memory.getLong(left + 8L * row) ^ Memory.getLong(right + 8L * row);
      rows[count] = row;
      count += Long.numberOfLeadingZeros(difference) >>> 6;
    }
    return count;
  }

  private static int selectWide(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long at = 16L * row;
      int high = outcome(Memory.getLong(left + at + 8), Memory.getLong(right + at + 8));
      int low =
          outcome(
              Memory.getLong(left + at) ^ Long.MIN_VALUE,
              Memory.getLong(right + at) ^ Long.MIN_VALUE);
      rows[count] = row;
      count += outcomes >> high + (high & 1) * (low - 1) & 1;
    }
    return count;
  }

  private static int selectDoubles(int outcomes, long left, long right, int size, int[] rows) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      long a = VectorOrder.orderedBits(Memory.getDouble(left + 8L * row));
      long b = VectorOrder.orderedBits(Memory.getDouble(right + 8L * row));
      rows[count] = row;
      count += outcomes >> outcome(a, b) & 1;
    }
    return count;
  }

  /** 0, 1 or 2 for less, equal or greater. The sign of the difference is corrected for overflow. */
  private static int outcome(long a, long b) {
    long difference = a - b;
    long less = (difference ^ ((a ^ b) & (difference ^ a))) >>> 63;
    long unequal = (difference | -difference) >>> 63;
    return (int) (1 + unequal - 2 * less);
  }

  private static int selectEqualBytes(boolean wanted, Vector left, Vector right, int[] rows) {
    BytesVector a = (BytesVector) left.base();
    BytesVector b = (BytesVector) right.base();
    int count = 0;
    for (int row = 0; row < left.size(); row++) {
      int i = left.index(row);
      int j = right.index(row);
      int length = a.length(i);
      boolean equal = length == b.length(j) && Memory.equal(a.address(i), b.address(j), length);
      rows[count] = row;
      count += equal == wanted ? 1 : 0;
    }
    return count;
  }
}
