package dev.glint.functions.arithmetic;

import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.types.Kind;

/** The declarations of the arithmetic operators, and of the functions that are forms of them. */
public final class Operators extends Family {
  private static final Declaration.TypedNaming INFIX = OperatorNames::name;

  public Operators() {
    super("Operators");
    scalar("+", "The sum of two numbers or intervals, or a date or timestamp moved forwards.")
        .example("1 + 2", "3")
        .example("DATE '2024-01-31' + INTERVAL 1 MONTH", "2024-02-29")
        .namedByTypes(INFIX)
        .resolvedBy(1, 2, new Binary(ArithmeticOperator.ADD, false));
    scalar(
            "-",
            "The difference of two numbers, intervals, dates or timestamps, or the negation of one value.")
        .example("1.5 - 2", "-0.5")
        .example("DATE '2024-03-01' - DATE '2024-02-01'", "INTERVAL '29' DAY")
        .namedByTypes(INFIX)
        .resolvedBy(1, 2, new Binary(ArithmeticOperator.SUBTRACT, false));
    scalar("*", "The product of two numbers, or of an interval and a number.")
        .example("2.5 * 4", "10.0")
        .namedByTypes(INFIX)
        .resolvedBy(2, 2, new Binary(ArithmeticOperator.MULTIPLY, false));
    scalar(
            "/",
            "The quotient: a decimal if an operand is one, and otherwise a double or an interval.")
        .example("7 / 2", "3.5")
        .namedByTypes(INFIX)
        .resolvedBy(2, 2, new Binary(ArithmeticOperator.DIVIDE, false));
    scalar("div", "The whole part of the quotient, as a BIGINT.")
        .example("-7 div 2", "-3")
        .namedByTypes(INFIX)
        .resolvedBy(2, 2, new Binary(ArithmeticOperator.QUOTIENT, false));
    scalar("%", "The remainder, which has the sign of the dividend.")
        .example("-7 % 3", "-1")
        .namedByTypes(INFIX)
        .resolvedBy(2, 2, new Binary(ArithmeticOperator.REMAINDER, false));
    scalar("mod", "The remainder, as `%` gives it.")
        .parameters("dividend", "divisor")
        .example("mod(7.5, 2)", "1.5")
        .resolvedBy(2, 2, new Binary(ArithmeticOperator.REMAINDER, false));
    scalar("pmod", "The remainder, made positive when the divisor is.")
        .parameters("dividend", "divisor")
        .example("pmod(-7, 3)", "2")
        .resolvedBy(2, 2, new Binary(ArithmeticOperator.POSITIVE_REMAINDER, false));
    lenient("try_add", ArithmeticOperator.ADD).example("try_add(2147483647, 1)", "NULL");
    lenient("try_subtract", ArithmeticOperator.SUBTRACT)
        .example("try_subtract(-2147483648, 1)", "NULL");
    lenient("try_multiply", ArithmeticOperator.MULTIPLY)
        .example("try_multiply(65536, 65536)", "NULL");
    lenient("try_divide", ArithmeticOperator.DIVIDE).example("try_divide(1, 0)", "NULL");
    lenient("try_mod", ArithmeticOperator.REMAINDER).example("try_mod(1, 0)", "NULL");
  }

  private Declaration lenient(String name, ArithmeticOperator operator) {
    Declaration declaration =
        scalar(
                name,
                "The result of `" + operator.symbol() + "`, or NULL on overflow or a zero divisor.")
            .parameters("left", "right");
    declaration.resolvedBy(2, 2, new Binary(operator, true));
    return declaration;
  }

  private record Binary(ArithmeticOperator operator, boolean lenient)
      implements Declaration.Resolver {
    @Override
    public Expression resolve(Invocation call) {
      if (call.count() == 1) {
        return operator == ArithmeticOperator.ADD
            ? UnaryArithmetic.operand(call)
            : UnaryArithmetic.negate(call);
      }
      EvalMode mode = lenient ? EvalMode.TRY : EvalMode.of(call.semantics());
      return isTime(call.kind(0)) || isTime(call.kind(1))
          ? new TimeArithmetic(operator, mode, call.semantics())
              .resolve(call.argument(0), call.argument(1))
          : NumberArithmetic.resolve(
              operator, mode, call.argument(0), call.argument(1), call.semantics());
    }

    private static boolean isTime(Kind kind) {
      return kind.isDatetime() || kind == Kind.TIME || kind.isInterval();
    }
  }
}
