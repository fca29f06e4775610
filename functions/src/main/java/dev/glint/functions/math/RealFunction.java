package dev.glint.functions.math;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataTypes;

/**
 * A function of one double. Logarithms and powers use {@link StrictMath}, as Spark does, so that
 * the last digit agrees on every machine.
 */
enum RealFunction implements Declaration.Resolver, Loops.FixedLoop {
  SQRT,
  CBRT,
  EXP,
  EXPM1,
  LN,
  LOG10,
  LOG2,
  LOG1P,
  SIN,
  COS,
  TAN,
  COT,
  SEC,
  CSC,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  DEGREES,
  RADIANS,
  RINT,
  SIGNUM;

  private static final double LN_2 = StrictMath.log(2);

  /** Past this, adding one to the square of a value changes nothing. */
  private static final double HUGE = 0x1p28;

  @Override
  public Expression resolve(Invocation call) {
    return call(call, call.argument(0, DataTypes.DoubleType));
  }

  Expression call(Invocation call, Expression argument) {
    CallBuilder builder = call.returning(DataTypes.DoubleType, argument).infallible();
    return (Double.isNaN(asymptote()) ? builder : builder.mayBeNull()).fixed(this);
  }

  /** The value at and below which the result is NULL; NaN if there is none. */
  private double asymptote() {
    return switch (this) {
      case LN, LOG10, LOG2 -> 0;
      case LOG1P -> -1;
      default -> Double.NaN;
    };
  }

  @Override
  public void run(FixedVector[] arguments, FixedVector out, int count) {
    long from = arguments[0].address();
    long to = out.address();
    double asymptote = asymptote();
    for (int row = 0; row < count; row++) {
      double value = Memory.getDouble(from + 8L * row);
      if (value <= asymptote) {
        out.setNull(row);
      }
      Memory.putDouble(to + 8L * row, this == SQRT ? Math.sqrt(value) : apply(value));
    }
  }

  private double apply(double x) {
    return switch (this) {
      case SQRT -> Math.sqrt(x);
      case CBRT -> Math.cbrt(x);
      case EXP -> StrictMath.exp(x);
      case EXPM1 -> StrictMath.expm1(x);
      case LN -> StrictMath.log(x);
      case LOG10 -> StrictMath.log10(x);
      case LOG2 -> StrictMath.log(x) / LN_2;
      case LOG1P -> StrictMath.log1p(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case COT -> 1 / Math.tan(x);
      case SEC -> 1 / Math.cos(x);
      case CSC -> 1 / Math.sin(x);
      case ASIN -> InverseSine.asin(x);
      case ACOS -> InverseSine.acos(x);
      case ATAN -> Math.atan(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
      case ASINH -> Math.copySign(asinh(Math.abs(x)), x);
      case ACOSH -> acosh(x);
      case ATANH -> 0.5 * (StrictMath.log1p(x) - StrictMath.log1p(-x));
      case DEGREES -> Math.toDegrees(x);
      case RADIANS -> Math.toRadians(x);
      case RINT -> Math.rint(x);
      case SIGNUM -> Math.signum(x);
    };
  }

  private static double asinh(double x) {
    if (x > HUGE) {
      return StrictMath.log(x) + LN_2;
    }
    double root = Math.sqrt(x * x + 1);
    return x > 2
        ? StrictMath.log(2 * x + 1 / (root + x))
        : StrictMath.log1p(x + x * x / (1 + root));
  }

  private static double acosh(double x) {
    if (x > 2) {
      return x >= HUGE
          ? StrictMath.log(x) + LN_2
          : StrictMath.log(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
    }
    double excess = x - 1;
    return x < 1 ? Double.NaN : StrictMath.log1p(excess + Math.sqrt(2 * excess + excess * excess));
  }
}
