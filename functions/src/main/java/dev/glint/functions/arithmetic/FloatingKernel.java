package dev.glint.functions.arithmetic;

import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.NumericVectors;

/** Arithmetic on floats and doubles, in which only a zero divisor is a failure. */
record FloatingKernel(ArithmeticOperator operator, EvalMode mode) implements Loops.FixedLoop {
  @Override
  public void run(FixedVector[] arguments, FixedVector out, int count) {
    long a = arguments[0].address();
    long b = arguments[1].address();
    long to = out.address();
    if (out.layout() == Layout.FLOAT32) {
      runGeneral(arguments[0], arguments[1], out, count);
      return;
    }
    switch (operator) {
      case ADD -> add(a, b, to, count);
      case SUBTRACT -> subtract(a, b, to, count);
      case MULTIPLY -> multiply(a, b, to, count);
      case DIVIDE -> divide(a, b, out, count);
      default -> runGeneral(arguments[0], arguments[1], out, count);
    }
  }

  private static void add(long a, long b, long to, int count) {
    for (int row = 0; row < count; row++) {
      Memory.putDouble(
          to + 8L * row, Memory.getDouble(a + 8L * row) + Memory.getDouble(b + 8L * row));
    }
  }

  private static void subtract(long a, long b, long to, int count) {
    for (int row = 0; row < count; row++) {
      Memory.putDouble(
          to + 8L * row, Memory.getDouble(a + 8L * row) - Memory.getDouble(b + 8L * row));
    }
  }

  private static void multiply(long a, long b, long to, int count) {
    for (int row = 0; row < count; row++) {
      Memory.putDouble(
          to + 8L * row, Memory.getDouble(a + 8L * row) * Memory.getDouble(b + 8L * row));
    }
  }

  private void divide(long a, long b, FixedVector out, int count) {
    long to = out.address();
    for (int row = 0; row < count; row++) {
      double divisor = Memory.getDouble(b + 8L * row);
      if (divisor == 0) {
        mode.reject(out, row, ValueErrors::divideByZero);
      }
      Memory.putDouble(to + 8L * row, Memory.getDouble(a + 8L * row) / divisor);
    }
  }

  /** A double has enough digits that rounding its result to a float is rounding once. */
  private void runGeneral(FixedVector left, FixedVector right, FixedVector out, int count) {
    boolean single = out.layout() == Layout.FLOAT32;
    for (int row = 0; row < count; row++) {
      double x = NumericVectors.getFloating(left, row);
      double y = NumericVectors.getFloating(right, row);
      if (y == 0 && operator.divides()) {
        mode.reject(out, row, operator::zeroDivisor);
      }
      double result =
          switch (operator) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE, QUOTIENT -> x / y;
            case REMAINDER, POSITIVE_REMAINDER -> x % y;
          };
      if (operator == ArithmeticOperator.POSITIVE_REMAINDER && result < 0) {
        result = (single ? (float) (result + y) : result + y) % y;
      }
      NumericVectors.putFloating(out, row, result);
    }
  }
}
