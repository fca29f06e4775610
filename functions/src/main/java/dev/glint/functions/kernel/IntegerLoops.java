package dev.glint.functions.kernel;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import java.io.Serializable;

/**
 * Loops for functions between integer layouts of any width, which include dates, timestamps and
 * intervals. The function never sees a NULL row.
 */
public final class IntegerLoops {
  private IntegerLoops() {}

  /** A function of one value. */
  @FunctionalInterface
  public interface Unary extends Serializable {
    long apply(long value);
  }

  /** A function of two values. */
  @FunctionalInterface
  public interface Binary extends Serializable {
    long apply(long left, long right);
  }

  /**
   * Writes a value, narrowed, and spoils the rows after it: rows must be written in ascending
   * order.
   */
  public static void put(FixedVector out, int row, long value) {
    Memory.putLong(out.address() + (long) row * out.layout().width(), value);
  }

  /** Whether a value is within the range of an integer of {@code width} bytes. */
  public static boolean fits(long value, int width) {
    int unused = 64 - 8 * width;
    return value << unused >> unused == value;
  }

  /** A call whose function's errors, if it is fallible, are raised. */
  public static Call unary(CallBuilder call, Unary function) {
    return unary(call, EvalMode.ANSI, function);
  }

  /** A call whose function's errors follow {@code mode}. */
  public static Call unary(CallBuilder call, EvalMode mode, Unary function) {
    return mode.fallible(call)
        .fixed((arguments, out, count) -> run(function, mode, arguments[0], out, count));
  }

  /** Times in a log come in runs of equal days, so a repeated value keeps its result. */
  private static void run(
      Unary function, EvalMode mode, FixedVector values, FixedVector out, int count) {
    long from = values.address();
    int inWidth = values.layout().width();
    long to = out.address();
    long outWidth = out.layout().width();
    boolean nulls = out.mayHaveNulls();
    boolean known = false;
    long previous = 0;
    long result = 0;
    for (int row = 0; row < count; row++) {
      long value = Memory.getInteger(from, inWidth, row);
      if ((value != previous || !known) && !(nulls && out.isNull(row))) {
        try {
          result = function.apply(value);
          previous = value;
          known = true;
        } catch (SqlError error) {
          mode.reject(out, row, () -> error);
        }
      }
      Memory.putLong(to + outWidth * row, result);
    }
  }

  public static Call binary(CallBuilder call, Binary function) {
    return binary(call, EvalMode.ANSI, function);
  }

  public static Call binary(CallBuilder call, EvalMode mode, Binary function) {
    return mode.fallible(call)
        .fixed(
            (arguments, out, count) -> {
              FixedVector left = arguments[0];
              FixedVector right = arguments[1];
              for (int row = 0; row < count; row++) {
                try {
                  put(
                      out,
                      row,
                      out.isNull(row)
                          ? 0
                          : function.apply(left.getInteger(row), right.getInteger(row)));
                } catch (SqlError error) {
                  mode.reject(out, row, () -> error);
                }
              }
            });
  }
}
