package dev.glint.functions.math;

import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Rounding to a number of digits after the point, which may be negative. */
public final class Rounding extends Family {
  /** No double has a digit this far from the point. */
  private static final int FARTHEST = 1100;

  public Rounding() {
    super("Mathematical functions");
    scalar("round", "Rounds to a number of digits; a half goes away from zero.")
        .parameters("value", "digits")
        .defaults(Literal.of(0))
        .example("round(2.5)", "3")
        .example("round(1250, -2)", "1300")
        .resolvedBy(1, 2, call -> round(call, number(call), RoundingMode.HALF_UP));
    scalar("bround", "Rounds to a number of digits; a half goes to the even neighbour.")
        .parameters("value", "digits")
        .defaults(Literal.of(0))
        .example("bround(2.5)", "2")
        .resolvedBy(1, 2, call -> round(call, number(call), RoundingMode.HALF_EVEN));
    scalar("ceil", "Rounds up, to a whole number or to a number of digits.")
        .alias("ceiling")
        .parameters("value", "digits")
        .example("ceil(-1.5)", "-1")
        .example("ceil(3.141, 2)", "3.15")
        .named(Rounding::name)
        .resolvedBy(1, 2, call -> directed(call, RoundingMode.CEILING));
    scalar("floor", "Rounds down, to a whole number or to a number of digits.")
        .parameters("value", "digits")
        .example("floor(-1.5)", "-2")
        .named(Rounding::name)
        .resolvedBy(1, 2, call -> directed(call, RoundingMode.FLOOR));
  }

  private static String name(String function, List<String> arguments) {
    return Declaration.callText(
        arguments.size() == 1 && !function.equals("ceiling")
            ? function.toUpperCase(Locale.ROOT)
            : function,
        arguments);
  }

  private static Expression number(Invocation call) {
    return call.kind(0).isNumeric() ? call.argument(0) : call.argument(0, DataTypes.DoubleType);
  }

  private static Expression directed(Invocation call, RoundingMode direction) {
    if (call.count() == 2) {
      if (!call.argument(1).foldable()
          || call.kind(1) != Kind.INT
          || call.constant(1, DataTypes.IntegerType) == null) {
        throw ValueErrors.notConstant(call.name(), "digits", "INT");
      }
      return round(call, call.argument(0, DecimalTypes.of(call.type(0))), direction);
    }
    Expression value = number(call);
    if (value.type() instanceof DecimalType type) {
      return type.scale() == 0
          ? value
          : roundDecimal(call.returning(roundedType(type, 0), value), type, 0, direction);
    }
    if (call.kind(0).isIntegral()) {
      return call.cast(value, DataTypes.LongType);
    }
    boolean checked = call.semantics().ansi();
    return call.returning(DataTypes.LongType, value)
        .canFail(checked)
        .fixed(
            (in, out, count) -> {
              for (int row = 0; row < count; row++) {
                double number = NumericVectors.getFloating(in[0], row);
                if (checked && Math.abs(number) > 0x1p63 && !out.isNull(row)) {
                  throw ValueErrors.overflow("rounding " + number, "BIGINT");
                }
                IntegerLoops.put(
                    out,
                    row,
                    (long)
                        (direction == RoundingMode.CEILING
                            ? Math.ceil(number)
                            : Math.floor(number)));
              }
            });
  }

  private static Expression round(Invocation call, Expression value, RoundingMode rule) {
    Integer given = (Integer) call.constant(1, DataTypes.IntegerType);
    int digits = given == null ? 0 : Math.max(-FARTHEST, Math.min(given, FARTHEST));
    DataType type =
        value.type() instanceof DecimalType decimal ? roundedType(decimal, digits) : value.type();
    if (given == null) {
      return Literal.ofNull(type);
    }
    CallBuilder builder = call.returning(type, value, Literal.of(digits));
    if (value.type() instanceof DecimalType decimal) {
      return roundDecimal(builder, decimal, digits, rule);
    }
    if (Kind.of(type).isFloating()) {
      return builder
          .infallible()
          .fixed((in, out, count) -> roundFloating(in[0], digits, rule, out, count));
    }
    if (digits >= 0) {
      return IntegerLoops.unary(builder.infallible(), number -> number);
    }
    boolean checked = call.semantics().ansi();
    int bits = 8 * Layout.of(type).width();
    return IntegerLoops.unary(
        builder.canFail(checked),
        number -> {
          BigInteger rounded = BigDecimal.valueOf(number).setScale(digits, rule).toBigInteger();
          if (checked && rounded.bitLength() >= bits) {
            throw ValueErrors.overflow("rounding " + number, type.sql());
          }
          return rounded.longValue();
        });
  }

  private static DecimalType roundedType(DecimalType type, int digits) {
    int whole = DecimalTypes.wholeDigits(type) + 1;
    int scale = Math.max(0, Math.min(type.scale(), digits));
    return DecimalTypes.bounded(digits < 0 ? Math.max(whole, 1 - digits) : whole + scale, scale);
  }

  private static Expression roundDecimal(
      CallBuilder call, DecimalType from, int digits, RoundingMode rule) {
    DecimalType to = roundedType(from, digits);
    int dropped = from.scale() - to.scale();
    return call.canFail(digits < 0)
        .fixed(
            (in, out, count) -> {
              Int128 value = new Int128();
              for (int row = 0; row < count; row++) {
                NumericVectors.load(in[0], row, value);
                if (out.isNull(row)) {
                  value.set(0);
                } else if (digits >= 0 && value.fitsLong() && dropped <= Decimals.LONG_DIGITS) {
                  value.set(Decimals.divide(value.low(), Decimals.powerOfTen(dropped), rule));
                } else if (digits >= 0) {
                  value.round(dropped, rule);
                } else {
                  BigDecimal rounded =
                      value
                          .toBigDecimal(from.scale())
                          .setScale(Math.min(digits, to.scale()), rule)
                          .setScale(to.scale());
                  if (!value.set(rounded.unscaledValue()) || !value.fits(to.precision())) {
                    throw ValueErrors.decimalOutOfRange(
                        rounded.toPlainString(), to.precision(), to.scale());
                  }
                }
                NumericVectors.store(out, row, value);
              }
            });
  }

  /** A double is rounded by the digits that it prints as, so 2.675 goes up to 2.68. */
  private static void roundFloating(
      FixedVector in, int digits, RoundingMode rule, FixedVector out, int count) {
    boolean single = in.layout() == Layout.FLOAT32;
    for (int row = 0; row < count; row++) {
      double value = NumericVectors.getFloating(in, row);
      double whole = NumericVectors.roundAsPrinted(value, digits, rule);
      if (!Double.isNaN(whole)) {
        value = whole / (double) Decimals.powerOfTen(digits);
      } else if (Double.isFinite(value) && !out.isNull(row)) {
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(digits, rule);
        value = single ? rounded.floatValue() : rounded.doubleValue();
      }
      NumericVectors.putFloating(out, row, value);
    }
  }
}
