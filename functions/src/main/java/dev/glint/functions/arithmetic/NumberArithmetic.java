package dev.glint.functions.arithmetic;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.ByteType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.NullType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.TypeCoercion;
import org.jspecify.annotations.Nullable;

/** Brings two operands to the type in which an operator works, and picks its kernel. */
public final class NumberArithmetic {
  private NumberArithmetic() {}

  static Expression resolve(
      ArithmeticOperator operator,
      EvalMode mode,
      Expression left,
      Expression right,
      Semantics semantics) {
    DataType type = operandType(left.type(), right.type(), semantics.ansi());
    if (type instanceof NullType) {
      type = operator == ArithmeticOperator.QUOTIENT ? DataTypes.LongType : DataTypes.DoubleType;
    }
    if (type == null
        || !Kind.of(type).isNumeric()
        || (operator == ArithmeticOperator.QUOTIENT && Kind.of(type).isFloating())) {
      throw operator.mismatch(left.type(), right.type());
    }
    if (type instanceof DecimalType) {
      return new DecimalArithmetic(operator, mode, semantics)
          .resolve(asDecimal(left, type, semantics), asDecimal(right, type, semantics));
    }
    DataType result =
        operator == ArithmeticOperator.DIVIDE
            ? DataTypes.DoubleType
            : operator == ArithmeticOperator.QUOTIENT ? DataTypes.LongType : type;
    Expression a = promote(left, type, result, mode, semantics);
    Expression b = promote(right, type, result, mode, semantics);
    CallBuilder call = operator.call(mode, semantics, result, a, b);
    boolean floating = Kind.of(result).isFloating();
    if (operator.divides() ? isSafeDivisor(b) : floating) {
      call.infallible();
    } else if (operator.divides()) {
      mode.fallible(call);
    } else {
      mode.wrapping(call);
    }
    return call.fixed(
        floating ? new FloatingKernel(operator, mode) : new IntegerKernel(operator, mode));
  }

  /** Text is read as the common type, even where the operator then works in another. */
  private static Expression promote(
      Expression operand, DataType common, DataType result, EvalMode mode, Semantics semantics) {
    Expression number =
        Kind.of(operand.type()) == Kind.STRING
            ? Casts.convert(operand, common, mode, semantics)
            : operand;
    return Constants.fold(Casts.cast(number, result, semantics));
  }

  private static @Nullable DataType operandType(DataType left, DataType right, boolean ansi) {
    return TypeCoercion.wider(
        !ansi && Kind.of(left) == Kind.STRING ? DataTypes.DoubleType : left,
        !ansi && Kind.of(right) == Kind.STRING ? DataTypes.DoubleType : right,
        ansi);
  }

  /** Whether a divisor is a constant other than 0, and other than the -1 that can overflow. */
  static boolean isSafeDivisor(Expression divisor) {
    return divisor instanceof Literal literal
        && literal.value() instanceof Number number
        && number.doubleValue() != 0
        && number.doubleValue() != -1;
  }

  /** The decimal type as which an operand meets a decimal: an integer literal counts its digits. */
  public static DecimalType decimalType(Expression operand) {
    if (operand instanceof Literal literal
        && literal.value() != null
        && Kind.of(operand.type()).isIntegral()
        && !(operand.type() instanceof ByteType)) {
      return DecimalTypes.of(NumericVectors.exact(literal.value()));
    }
    return DecimalTypes.of(operand.type());
  }

  private static Expression asDecimal(Expression operand, DataType common, Semantics semantics) {
    return Constants.fold(
        Casts.cast(
            operand,
            operand.type() instanceof NullType ? common : decimalType(operand),
            semantics));
  }
}
