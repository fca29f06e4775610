package dev.glint.functions.math;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.arithmetic.UnaryArithmetic;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.declare.SqlType;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.util.Locale;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Functions of real numbers. */
public final class MathFunctions extends Family {
  private static final Declaration.Naming CAPITALS =
      (name, arguments) ->
          Declaration.callText(
              Set.of("ln", "pow", "rint").contains(name) ? name : name.toUpperCase(Locale.ROOT),
              arguments);

  public MathFunctions() {
    super("Mathematical functions");
    scalar("abs", "The absolute value of a number or an interval.")
        .parameters("value")
        .example("abs(-1.50)", "1.50")
        .resolvedBy(1, 1, UnaryArithmetic::absolute);
    scalar("negative", "The value with the opposite sign.")
        .parameters("value")
        .example("negative(1)", "-1")
        .resolvedBy(1, 1, UnaryArithmetic::negate);
    scalar("positive", "The value itself.")
        .parameters("value")
        .example("positive(1)", "1")
        .named((name, arguments) -> "(+ " + arguments.get(0) + ")")
        .resolvedBy(1, 1, call -> call.invoke("+", call.argument(0)));
    scalar("signum", "-1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive.")
        .alias("sign")
        .parameters("value")
        .example("signum(-3)", "-1.0")
        .named(
            (name, arguments) ->
                Declaration.callText(name.equals("sign") ? name : "SIGNUM", arguments))
        .resolvedBy(1, 1, call -> RealFunction.SIGNUM.call(call, asDouble(call, 0)));
    scalar("pi", "The number pi.")
        .example("pi()", "3.141592653589793")
        .named(CAPITALS)
        .resolvedBy(0, 0, call -> Literal.of(Math.PI));
    scalar("e", "Euler's number.")
        .example("e()", "2.718281828459045")
        .named(CAPITALS)
        .resolvedBy(0, 0, call -> Literal.of(Math.E));
    real(RealFunction.SQRT, "The square root.", "4", "2.0");
    real(RealFunction.CBRT, "The cube root.", "27", "3.0");
    real(RealFunction.EXP, "Euler's number to a power.", "0", "1.0");
    real(RealFunction.EXPM1, "`exp(value) - 1`, accurate near zero.", "0", "0.0");
    real(RealFunction.LN, "The natural logarithm; NULL unless the value is positive.", "1", "0.0");
    real(
        RealFunction.LOG10,
        "The logarithm to base 10; NULL unless the value is positive.",
        "1000",
        "3.0");
    real(
        RealFunction.LOG2,
        "The logarithm to base 2; NULL unless the value is positive.",
        "8",
        "3.0");
    real(RealFunction.LOG1P, "`ln(1 + value)`, accurate near zero.", "0", "0.0");
    real(RealFunction.SIN, "The sine of an angle in radians.", "0", "0.0");
    real(RealFunction.COS, "The cosine of an angle in radians.", "0", "1.0");
    real(RealFunction.TAN, "The tangent of an angle in radians.", "0", "0.0");
    real(RealFunction.COT, "The cotangent of an angle in radians.", "0", "Infinity");
    real(RealFunction.SEC, "The secant of an angle in radians.", "0", "1.0");
    real(RealFunction.CSC, "The cosecant of an angle in radians.", "pi() / 2", "1.0");
    real(RealFunction.ASIN, "The inverse sine, in radians.", "0", "0.0");
    real(RealFunction.ACOS, "The inverse cosine, in radians.", "1", "0.0");
    real(RealFunction.ATAN, "The inverse tangent, in radians.", "0", "0.0");
    real(RealFunction.SINH, "The hyperbolic sine.", "0", "0.0");
    real(RealFunction.COSH, "The hyperbolic cosine.", "0", "1.0");
    real(RealFunction.TANH, "The hyperbolic tangent.", "0", "0.0");
    real(RealFunction.ASINH, "The inverse hyperbolic sine.", "0", "0.0");
    real(RealFunction.ACOSH, "The inverse hyperbolic cosine.", "1", "0.0");
    real(RealFunction.ATANH, "The inverse hyperbolic tangent.", "1", "Infinity");
    real(RealFunction.DEGREES, "An angle in radians, as degrees.", "pi()", "180.0");
    real(RealFunction.RADIANS, "An angle in degrees, as radians.", "180", "3.141592653589793");
    real(RealFunction.RINT, "The nearest whole double; a half goes to the even one.", "2.5", "2.0");
    scalar("log", "The logarithm to a base, or the natural one; NULL unless both are positive.")
        .parameters("base", "value")
        .example("log(2, 8)", "3.0")
        .named(
            (name, arguments) ->
                "LOG("
                    + (arguments.size() == 1 ? "E(), " : "")
                    + String.join(", ", arguments)
                    + ")")
        .resolvedBy(
            1,
            2,
            call -> call.count() == 1 ? RealFunction.LN.resolve(call) : Pair.LOG.resolve(call));
    scalar("power", "A number to a power.")
        .alias("pow")
        .parameters("base", "exponent")
        .example("power(2, 10)", "1024.0")
        .named(CAPITALS)
        .resolvedBy(2, 2, Pair.POWER);
    scalar("atan2", "The angle of the point (x, y), in radians.")
        .parameters("y", "x")
        .example("atan2(0, 1)", "0.0")
        .named(CAPITALS)
        .resolvedBy(2, 2, Pair.ATAN2);
    scalar("hypot", "The distance of the point (x, y) from the origin.")
        .parameters("x", "y")
        .example("hypot(3, 4)", "5.0")
        .named(CAPITALS)
        .resolvedBy(2, 2, Pair.HYPOT);
    scalar("factorial", "The factorial of a number from 0 to 20, and otherwise NULL.")
        .parameters("n")
        .example("factorial(5)", "120")
        .mayBeNull()
        .infallible()
        .of(SqlType.INT, SqlType.BIGINT, MathFunctions::factorial);
    scalar(
            "width_bucket",
            "Which of equally wide buckets a value falls in, from 1; 0 before the range, and one more than the count after it.")
        .parameters("value", "start", "end", "count")
        .example("width_bucket(5.3, 0, 10, 5)", "3")
        .resolvedBy(4, 4, MathFunctions::widthBucket);
  }

  private void real(RealFunction function, String description, String argument, String result) {
    String name = function.name().toLowerCase(Locale.ROOT);
    scalar(name, description)
        .parameters("value")
        .example(name + "(" + argument + ")", result)
        .named(CAPITALS)
        .resolvedBy(1, 1, function);
  }

  /** A number, or an interval's count of months or microseconds. */
  private static Expression asDouble(Invocation call, int position) {
    if (!call.kind(position).isAnsiInterval()) {
      return call.argument(position, DataTypes.DoubleType);
    }
    CallBuilder length =
        call.as("length_of").returning(DataTypes.LongType, call.argument(position));
    return call.cast(
        IntegerLoops.unary(length.infallible(), stored -> stored), DataTypes.DoubleType);
  }

  private static @Nullable Long factorial(int n) {
    return n < 0 || n > 20 ? null : LongStream.rangeClosed(2, n).reduce(1, (a, b) -> a * b);
  }

  private static Expression widthBucket(Invocation call) {
    for (int i = 1; i < 3; i++) {
      boolean intervals = call.kind(0).isAnsiInterval() || call.kind(i).isAnsiInterval();
      if (intervals
          && call.kind(i) != call.kind(0)
          && call.kind(i) != Kind.NULL
          && call.kind(0) != Kind.NULL) {
        throw call.unexpectedType(i, call.type(0).sql());
      }
    }
    return call.returning(
            DataTypes.LongType,
            asDouble(call, 0),
            asDouble(call, 1),
            asDouble(call, 2),
            call.argument(3, DataTypes.LongType))
        .mayBeNull()
        .infallible()
        .fixed(
            (in, out, count) -> {
              for (int row = 0; row < count; row++) {
                long bucket =
                    bucket(
                        in[0].getDouble(row),
                        in[1].getDouble(row),
                        in[2].getDouble(row),
                        in[3].getLong(row));
                IntegerLoops.put(out, row, bucket);
                if (bucket < 0) {
                  out.setNull(row);
                }
              }
            });
  }

  /** Negative if the arguments describe no buckets. */
  private static long bucket(double value, double start, double end, long count) {
    if (count <= 0
        || count == Long.MAX_VALUE
        || Double.isNaN(value)
        || start == end
        || !Double.isFinite(start)
        || !Double.isFinite(end)) {
      return -1;
    }
    if (start < end ? value < start : value > start) {
      return 0;
    }
    if (start < end ? value >= end : value <= end) {
      return count + 1;
    }
    return (long) ((double) count * (value - start) / (end - start)) + 1;
  }

  /** A function of two doubles. */
  private enum Pair implements Declaration.Resolver, Loops.FixedLoop {
    LOG,
    POWER,
    ATAN2,
    HYPOT;

    @Override
    public Expression resolve(Invocation call) {
      CallBuilder builder =
          call.returning(
                  DataTypes.DoubleType,
                  call.argument(0, DataTypes.DoubleType),
                  call.argument(1, DataTypes.DoubleType))
              .infallible();
      return (this == LOG ? builder.mayBeNull() : builder).fixed(this);
    }

    @Override
    public void run(FixedVector[] arguments, FixedVector out, int count) {
      for (int row = 0; row < count; row++) {
        double x = arguments[0].getDouble(row);
        double y = arguments[1].getDouble(row);
        if (this == LOG && (x <= 0 || y <= 0)) {
          out.setNull(row);
        }
        double result =
            switch (this) {
              case LOG -> StrictMath.log(y) / StrictMath.log(x);
              case POWER -> y == 2 ? x * x : StrictMath.pow(x, y);
              case ATAN2 -> Math.atan2(x + 0.0, y + 0.0);
              case HYPOT -> Math.hypot(x, y);
            };
        Memory.putDouble(out.address() + 8L * row, result);
      }
    }
  }
}
