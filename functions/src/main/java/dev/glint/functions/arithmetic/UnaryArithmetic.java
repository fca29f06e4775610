package dev.glint.functions.arithmetic;

import dev.glint.error.DateTimeErrors;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Int128;
import dev.glint.types.IntervalValue;
import dev.glint.types.Intervals;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.List;

/** Negation and absolute value, of numbers and intervals. */
public final class UnaryArithmetic {
  private UnaryArithmetic() {}

  /** The only argument, as a number or an interval. */
  public static Expression operand(Invocation call) {
    Kind kind = call.kind(0);
    if (kind.isNumeric() || kind.isInterval()) {
      return call.argument(0);
    }
    if (kind != Kind.STRING && kind != Kind.NULL) {
      throw call.unexpectedType(0, "a number or an interval");
    }
    return call.argument(0, DataTypes.DoubleType);
  }

  public static Expression negate(Invocation call) {
    return changeSign(operand(call), false, call.semantics());
  }

  public static Expression absolute(Invocation call) {
    if (call.kind(0) == Kind.CALENDAR_INTERVAL) {
      throw call.unexpectedType(0, "a number or an ANSI interval");
    }
    return changeSign(operand(call), true, call.semantics());
  }

  static Expression changeSign(Expression value, boolean absolute, Semantics semantics) {
    DataType type = value.type();
    Kind kind = Kind.of(type);
    String name = absolute ? "abs" : "negative";
    CallBuilder call = new CallBuilder(name, semantics, type, List.of(value));
    if (kind == Kind.CALENDAR_INTERVAL) {
      return call.values(
          span -> Intervals.subtract(new IntervalValue(0, 0, 0), (IntervalValue) span[0]));
    }
    if (kind.isFloating()) {
      return call.infallible()
          .fixed(
              (in, out, count) -> {
                for (int row = 0; row < count; row++) {
                  double number = NumericVectors.getFloating(in[0], row);
                  NumericVectors.putFloating(out, row, absolute ? Math.abs(number) : -number);
                }
              });
    }
    if (Layout.of(type) == Layout.INT128) {
      return call.infallible()
          .fixed(
              (in, out, count) -> {
                Int128 number = new Int128();
                for (int row = 0; row < count; row++) {
                  NumericVectors.load(in[0], row, number);
                  if (!absolute || number.high() < 0) {
                    number.negate();
                  }
                  NumericVectors.store(out, row, number);
                }
              });
    }
    boolean checked = kind.isAnsiInterval() || (kind.isIntegral() && semantics.ansi());
    long smallest = -1L << (8 * Layout.of(type).width() - 1);
    return call.canFail(checked)
        .fixed(
            (in, out, count) -> {
              for (int row = 0; row < count; row++) {
                long number = in[0].getInteger(row);
                if (number == smallest && checked && !out.isNull(row)) {
                  throw kind.isIntegral()
                      ? ValueErrors.overflow(name + "(" + number + ")", type.sql())
                      : DateTimeErrors.intervalOverflow();
                }
                IntegerLoops.put(out, row, absolute ? Math.abs(number) : -number);
              }
            });
  }
}
