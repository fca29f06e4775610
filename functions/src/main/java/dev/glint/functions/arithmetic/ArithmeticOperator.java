package dev.glint.functions.arithmetic;

import dev.glint.error.CallErrors;
import dev.glint.error.SqlError;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Locale;

/** An arithmetic operator of two operands. */
enum ArithmeticOperator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  QUOTIENT("div"),
  REMAINDER("%"),
  POSITIVE_REMAINDER("pmod");

  private final String symbol;

  ArithmeticOperator(String symbol) {
    this.symbol = symbol;
  }

  String symbol() {
    return symbol;
  }

  boolean divides() {
    return compareTo(DIVIDE) >= 0;
  }

  SqlError zeroDivisor() {
    return this == DIVIDE || this == QUOTIENT
        ? ValueErrors.divideByZero()
        : ValueErrors.remainderByZero();
  }

  /** Starts the call, whose name in a plan shows whether failures become NULL. */
  CallBuilder call(
      EvalMode mode, Semantics semantics, DataType type, Expression left, Expression right) {
    String name = mode == EvalMode.TRY ? "try_" + name().toLowerCase(Locale.ROOT) : symbol;
    return new CallBuilder(name, semantics, type, List.of(left, right));
  }

  SqlError mismatch(DataType left, DataType right) {
    return CallErrors.mismatch(
        left.equals(right) ? "BINARY_OP_WRONG_TYPE" : "BINARY_OP_DIFF_TYPES",
        "The operator "
            + symbol
            + " does not apply to "
            + left.sql()
            + " and "
            + right.sql()
            + ".");
  }
}
