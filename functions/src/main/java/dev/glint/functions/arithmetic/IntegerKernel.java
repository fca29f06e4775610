package dev.glint.functions.arithmetic;

import dev.glint.error.DateTimeErrors;
import dev.glint.error.SqlError;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;

/**
 * Integer arithmetic. The quick loops wrap around and only note that some row may have overflowed;
 * the careful loop then finds the rows, and passes over those that are NULL.
 */
record IntegerKernel(ArithmeticOperator operator, EvalMode mode) implements Loops.FixedLoop {
  @Override
  public void run(FixedVector[] arguments, FixedVector out, int count) {
    long a = arguments[0].address();
    long b = arguments[1].address();
    long to = out.address();
    Layout layout = out.layout();
    boolean done = false;
    if (layout == Layout.INT32 || layout == Layout.INT64) {
      boolean ints = layout == Layout.INT32;
      done =
          switch (operator) {
            case ADD -> ints ? addInts(a, b, to, count) : addLongs(a, b, to, count);
            case SUBTRACT -> ints ? subtractInts(a, b, to, count) : subtractLongs(a, b, to, count);
            case MULTIPLY -> ints ? multiplyInts(a, b, to, count) : multiplyLongs(a, b, to, count);
            case REMAINDER ->
                ints ? remainderInts(a, b, to, count) : remainderLongs(a, b, to, count);
            default -> false;
          };
    }
    if (!done) {
      runCarefully(arguments[0], arguments[1], out, count);
    }
  }

  private static boolean addInts(long a, long b, long to, int count) {
    int overflow = 0;
    for (int row = 0; row < count; row++) {
      int x = Memory.getInt(a + 4L * row);
      int y = Memory.getInt(b + 4L * row);
      int sum = x + y;
      overflow |= (x ^ sum) & (y ^ sum);
      Memory.putInt(to + 4L * row, sum);
    }
    return overflow >= 0;
  }

  private static boolean addLongs(long a, long b, long to, int count) {
    long overflow = 0;
    for (int row = 0; row < count; row++) {
      long x = Memory.getLong(a + 8L * row);
      long y = Memory.getLong(b + 8L * row);
      long sum = x + y;
      overflow |= (x ^ sum) & (y ^ sum);
      Memory.putLong(to + 8L * row, sum);
    }
    return overflow >= 0;
  }

  private static boolean subtractInts(long a, long b, long to, int count) {
    int overflow = 0;
    for (int row = 0; row < count; row++) {
      int x = Memory.getInt(a + 4L * row);
      int y = Memory.getInt(b + 4L * row);
      int difference = x - y;
      overflow |= (x ^ y) & (x ^ difference);
      Memory.putInt(to + 4L * row, difference);
    }
    return overflow >= 0;
  }

  private static boolean subtractLongs(long a, long b, long to, int count) {
    long overflow = 0;
    for (int row = 0; row < count; row++) {
      long x = Memory.getLong(a + 8L * row);
      long y = Memory.getLong(b + 8L * row);
      long difference = x - y;
      overflow |= (x ^ y) & (x ^ difference);
      Memory.putLong(to + 8L * row, difference);
    }
    return overflow >= 0;
  }

  private static boolean multiplyInts(long a, long b, long to, int count) {
    long lost = 0;
    for (int row = 0; row < count; row++) {
      long product = (long) Memory.getInt(a + 4L * row) * Memory.getInt(b + 4L * row);
      lost |= product ^ (int) product;
      Memory.putInt(to + 4L * row, (int) product);
    }
    return lost == 0;
  }

  private static boolean multiplyLongs(long a, long b, long to, int count) {
    long lost = 0;
    for (int row = 0; row < count; row++) {
      long x = Memory.getLong(a + 8L * row);
      long y = Memory.getLong(b + 8L * row);
      long product = x * y;
      lost |= Math.multiplyHigh(x, y) ^ product >> 63;
      Memory.putLong(to + 8L * row, product);
    }
    return lost == 0;
  }

  private static boolean remainderInts(long a, long b, long to, int count) {
    for (int row = 0; row < count; row++) {
      int divisor = Memory.getInt(b + 4L * row);
      if (divisor == 0) {
        return false;
      }
      Memory.putInt(to + 4L * row, Memory.getInt(a + 4L * row) % divisor);
    }
    return true;
  }

  private static boolean remainderLongs(long a, long b, long to, int count) {
    for (int row = 0; row < count; row++) {
      long divisor = Memory.getLong(b + 8L * row);
      if (divisor == 0) {
        return false;
      }
      Memory.putLong(to + 8L * row, Memory.getLong(a + 8L * row) % divisor);
    }
    return true;
  }

  private void runCarefully(FixedVector left, FixedVector right, FixedVector out, int count) {
    int width = out.layout().width();
    for (int row = 0; row < count; row++) {
      long x = left.getInteger(row);
      long y = right.getInteger(row);
      if (y == 0 && operator.divides()) {
        mode.reject(out, row, operator::zeroDivisor);
        continue;
      }
      long result = apply(x, y, width);
      if (mode != EvalMode.LEGACY && (wrapped(x, y, result) || !IntegerLoops.fits(result, width))) {
        mode.reject(out, row, () -> overflow(x, y, out.type()));
      }
      IntegerLoops.put(out, row, result);
    }
  }

  private long apply(long x, long y, int width) {
    return switch (operator) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE, QUOTIENT -> x / y;
      case REMAINDER -> x % y;
      case POSITIVE_REMAINDER -> {
        long remainder = x % y;
        yield remainder >= 0 ? remainder : (width == 8 ? remainder + y : (int) (remainder + y)) % y;
      }
    };
  }

  private boolean wrapped(long x, long y, long result) {
    return switch (operator) {
      case ADD -> ((x ^ result) & (y ^ result)) < 0;
      case SUBTRACT -> ((x ^ y) & (x ^ result)) < 0;
      case MULTIPLY -> Math.multiplyHigh(x, y) != result >> 63;
      case DIVIDE, QUOTIENT -> x == Long.MIN_VALUE && y == -1;
      case REMAINDER, POSITIVE_REMAINDER -> false;
    };
  }

  private SqlError overflow(long x, long y, DataType type) {
    String operation = x + " " + operator.symbol() + " " + y;
    return switch (Kind.of(type)) {
      case BYTE, SHORT -> ValueErrors.narrowOverflow(operation, type.sql());
      case INT, LONG -> ValueErrors.overflow(operation, type.sql());
      case YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL -> DateTimeErrors.intervalOverflow();
      default -> throw Kind.of(type).unexpected();
    };
  }
}
