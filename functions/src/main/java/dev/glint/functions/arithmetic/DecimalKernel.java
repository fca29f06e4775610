package dev.glint.functions.arithmetic;

import static java.util.Objects.requireNonNull;

import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Exact decimal arithmetic. A result of up to 18 digits cannot overflow, and takes one long. Wider
 * types mostly hold values that fit a long, so a quick loop assumes that and checks it as it goes;
 * two such values cannot make 39 digits. Only if the check fails does a batch go row by row through
 * {@link Int128}.
 */
record DecimalKernel(ArithmeticOperator operator, EvalMode mode, int leftScale, int rightScale)
    implements Loops.FixedLoop {
  @Override
  public void run(FixedVector[] arguments, FixedVector out, int count) {
    FixedVector left = arguments[0];
    FixedVector right = arguments[1];
    int scale = NumericVectors.scale(out.type());
    boolean narrow = out.layout() == Layout.INT64;
    boolean done = false;
    if (operator == ArithmeticOperator.MULTIPLY && scale == leftScale + rightScale) {
      done =
          narrow
              ? multiplyNarrow(left.address(), right.address(), out.address(), count)
              : multiplyWide(left, right, out.address(), count);
    } else if ((operator == ArithmeticOperator.ADD || operator == ArithmeticOperator.SUBTRACT)
        && scale == Math.max(leftScale, rightScale)
        && Math.abs(leftScale - rightScale) <= Decimals.LONG_DIGITS) {
      long leftFactor = Decimals.powerOfTen(scale - leftScale);
      long rightFactor =
          Decimals.powerOfTen(scale - rightScale) * (operator == ArithmeticOperator.ADD ? 1 : -1);
      done =
          narrow
              ? addNarrow(
                  left.address(), leftFactor, right.address(), rightFactor, out.address(), count)
              : addWide(left, leftFactor, right, rightFactor, out.address(), count);
    }
    if (!done) {
      runCarefully(left, right, out, count);
    }
  }

  private static boolean multiplyNarrow(long a, long b, long to, int count) {
    for (int row = 0; row < count; row++) {
      Memory.putLong(to + 8L * row, Memory.getLong(a + 8L * row) * Memory.getLong(b + 8L * row));
    }
    return true;
  }

  private static boolean addNarrow(
      long a, long leftFactor, long b, long rightFactor, long to, int count) {
    for (int row = 0; row < count; row++) {
      Memory.putLong(
          to + 8L * row,
          Memory.getLong(a + 8L * row) * leftFactor + Memory.getLong(b + 8L * row) * rightFactor);
    }
    return true;
  }

  private static boolean multiplyWide(FixedVector left, FixedVector right, long to, int count) {
    boolean leftWide = left.layout() == Layout.INT128;
    boolean rightWide = right.layout() == Layout.INT128;
    if (leftWide && rightWide) {
      return multiplyWideByWide(left.address(), right.address(), to, count);
    }
    if (leftWide || rightWide) {
      return multiplyWideByNarrow(
          (leftWide ? left : right).address(), (leftWide ? right : left).address(), to, count);
    }
    return multiplyIntoWide(left.address(), right.address(), to, count);
  }

  private static boolean multiplyIntoWide(long a, long b, long to, int count) {
    for (int row = 0; row < count; row++) {
      putProduct(to + 16L * row, Memory.getLong(a + 8L * row), Memory.getLong(b + 8L * row));
    }
    return true;
  }

  private static boolean multiplyWideByNarrow(long wide, long narrow, long to, int count) {
    long beyond = 0;
    for (int row = 0; row < count; row++) {
      long x = Memory.getLong(wide + 16L * row);
      beyond |= Memory.getLong(wide + 16L * row + 8) ^ x >> 63;
      putProduct(to + 16L * row, x, Memory.getLong(narrow + 8L * row));
    }
    return beyond == 0;
  }

  private static boolean multiplyWideByWide(long a, long b, long to, int count) {
    long beyond = 0;
    for (int row = 0; row < count; row++) {
      long x = Memory.getLong(a + 16L * row);
      long y = Memory.getLong(b + 16L * row);
      beyond |=
          (Memory.getLong(a + 16L * row + 8) ^ x >> 63)
              | (Memory.getLong(b + 16L * row + 8) ^ y >> 63);
      putProduct(to + 16L * row, x, y);
    }
    return beyond == 0;
  }

  private static void putProduct(long address, long x, long y) {
    Memory.putLong(address, x * y);
    Memory.putLong(address + 8, Math.multiplyHigh(x, y));
  }

  private static boolean addWide(
      FixedVector left, long leftFactor, FixedVector right, long rightFactor, long to, int count) {
    if (!allFitLong(left, count) || !allFitLong(right, count)) {
      return false;
    }
    long a = left.address();
    long b = right.address();
    long leftWidth = left.layout().width();
    long rightWidth = right.layout().width();
    for (int row = 0; row < count; row++, a += leftWidth, b += rightWidth) {
      long x = Memory.getLong(a);
      long y = Memory.getLong(b);
      long p = x * leftFactor;
      long q = y * rightFactor;
      Memory.putLong(to + 16L * row, p + q);
      Memory.putLong(
          to + 16L * row + 8,
          Math.multiplyHigh(x, leftFactor)
              + Math.multiplyHigh(y, rightFactor)
              + Int128.carry(p, q));
    }
    return true;
  }

  private static boolean allFitLong(FixedVector values, int count) {
    long beyond = 0;
    if (values.layout() == Layout.INT128) {
      long address = values.address();
      for (int row = 0; row < count; row++) {
        beyond |=
            Memory.getLong(address + 16L * row + 8) ^ Memory.getLong(address + 16L * row) >> 63;
      }
    }
    return beyond == 0;
  }

  private void runCarefully(FixedVector left, FixedVector right, FixedVector out, int count) {
    int scale = NumericVectors.scale(out.type());
    int precision =
        out.type() instanceof DecimalType type ? type.precision() : DecimalType.MAX_PRECISION;
    Int128 x = new Int128();
    Int128 y = new Int128();
    for (int row = 0; row < count; row++) {
      NumericVectors.load(left, row, x);
      NumericVectors.load(right, row, y);
      if (out.isNull(row)) {
        // A zero keeps later operators on their quick loops.
        x.set(0);
      } else if (operator.divides() && (y.high() | y.low()) == 0) {
        mode.reject(out, row, operator::zeroDivisor);
      } else if (!(apply(x, y, scale)
              || x.set(exact(left.get(row), right.get(row), scale).unscaledValue()))
          || !(operator == ArithmeticOperator.QUOTIENT && mode != EvalMode.LEGACY
              ? x.fitsLong()
              : x.fits(precision))) {
        int failed = row;
        mode.reject(
            out,
            row,
            () ->
                ValueErrors.outOfRange(
                    exact(left.get(failed), right.get(failed), scale).toPlainString(),
                    out.type().sql()));
      }
      NumericVectors.store(out, row, x);
    }
  }

  /** Leaves the result in {@code x}; false if a step needs more than 128 bits. */
  private boolean apply(Int128 x, Int128 y, int scale) {
    if (operator == ArithmeticOperator.MULTIPLY) {
      return x.multiply(y.high(), y.low(), leftScale + rightScale - scale);
    }
    if (operator == ArithmeticOperator.DIVIDE) {
      return x.divide(y.high(), y.low(), scale - leftScale + rightScale);
    }
    int common = Math.max(leftScale, rightScale);
    if (!x.rescale(common - leftScale) || !y.rescale(common - rightScale)) {
      return false;
    }
    if (!operator.divides()) {
      if (operator == ArithmeticOperator.SUBTRACT) {
        y.negate();
      }
      return x.add(y.high(), y.low()) && x.rescale(scale - common);
    }
    if (operator == ArithmeticOperator.QUOTIENT) {
      x.quotient(y.high(), y.low());
      return true;
    }
    x.remainder(y.high(), y.low());
    if (operator == ArithmeticOperator.POSITIVE_REMAINDER && x.high() < 0) {
      if (!x.add(y.high(), y.low())) {
        return false;
      }
      x.remainder(y.high(), y.low());
    }
    return x.rescale(scale - common);
  }

  private BigDecimal exact(@Nullable Object left, @Nullable Object right, int scale) {
    BigDecimal x = (BigDecimal) requireNonNull(left);
    BigDecimal y = (BigDecimal) requireNonNull(right);
    BigDecimal result =
        switch (operator) {
          case ADD -> x.add(y);
          case SUBTRACT -> x.subtract(y);
          case MULTIPLY -> x.multiply(y);
          case DIVIDE -> x.divide(y, scale, RoundingMode.HALF_UP);
          case QUOTIENT -> x.divide(y, 0, RoundingMode.DOWN);
          case REMAINDER -> x.remainder(y);
          case POSITIVE_REMAINDER ->
              x.remainder(y).signum() < 0 ? x.remainder(y).add(y).remainder(y) : x.remainder(y);
        };
    return result.setScale(scale, RoundingMode.HALF_UP);
  }
}
