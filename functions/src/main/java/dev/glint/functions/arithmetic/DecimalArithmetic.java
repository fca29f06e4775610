package dev.glint.functions.arithmetic;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Semantics;

/** The result type of an operator on two decimals, and whether it can fail. */
record DecimalArithmetic(ArithmeticOperator operator, EvalMode mode, Semantics semantics) {
  Expression resolve(Expression left, Expression right) {
    DecimalType a = (DecimalType) left.type();
    DecimalType b = (DecimalType) right.type();
    boolean lossy = DecimalTypes.allowsLoss(semantics);
    DataType type =
        switch (operator) {
          case ADD, SUBTRACT -> DecimalTypes.sum(a, b, lossy);
          case MULTIPLY -> DecimalTypes.product(a, b, lossy);
          case DIVIDE -> DecimalTypes.quotient(a, b, lossy);
          case QUOTIENT -> DataTypes.LongType;
          case REMAINDER, POSITIVE_REMAINDER -> DecimalTypes.remainder(a, b, lossy);
        };
    CallBuilder call = operator.call(mode, semantics, type, left, right);
    boolean safe =
        type instanceof DecimalType result
            && DecimalTypes.wholeDigits(result) >= wholeDigitsNeeded(a, b)
            && (!operator.divides() || NumberArithmetic.isSafeDivisor(right));
    return (safe ? call.infallible() : mode.fallible(call))
        .fixed(new DecimalKernel(operator, mode, a.scale(), b.scale()));
  }

  /** Enough for any result, a carry from rounding included. */
  private int wholeDigitsNeeded(DecimalType a, DecimalType b) {
    int left = DecimalTypes.wholeDigits(a);
    int right = DecimalTypes.wholeDigits(b);
    return switch (operator) {
      case ADD, SUBTRACT -> Math.max(left, right) + 1;
      case MULTIPLY -> left + right + 1;
      case DIVIDE, QUOTIENT -> left + b.scale();
      case REMAINDER -> Math.min(left, right);
      case POSITIVE_REMAINDER -> right;
    };
  }
}
