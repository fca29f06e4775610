package dev.glint.optimizer.physical;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.cast.Casts;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.WideningCasts;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.List;

/**
 * Finds the inequalities that a limit on the difference of two values implies, so that an index can
 * serve it. They are in doubles, and widened by more than any rounding; the term itself decides.
 *
 * <pre>
 * abs(a.x - b.y) &lt; 3   =&gt;   a.x &lt;= b.y + 3, and a.x &gt;= b.y - 3
 * </pre>
 */
final class Distances {
  private Distances() {}

  /** Comparisons that are true wherever the term is. */
  static List<Expression> implied(Expression term) {
    if (!(term instanceof Compare compare
        && compare.right() instanceof Literal literal
        && literal.value() instanceof Number number
        && Double.isFinite(number.doubleValue())
        && WideningCasts.strip(compare.left()) instanceof Call call)) {
      return List.of();
    }
    double limit = number.doubleValue();
    return switch (compare.operator()) {
      case LESS, LESS_OR_EQUAL ->
          call.function().name().equals("abs")
                  && !wraps(call)
                  && call.arguments().get(0) instanceof Call difference
              ? Expressions.concat(bound(difference, limit, 1), bound(difference, -limit, -1))
              : bound(call, limit, 1);
      // NaN is greater than any limit, and is the difference of values that are far apart too.
      case GREATER, GREATER_OR_EQUAL ->
          Kind.of(call.type()).isFloating() ? List.of() : bound(call, limit, -1);
      default -> List.of();
    };
  }

  /** That a difference is at most a limit, or with a direction of -1, at least. */
  private static List<Expression> bound(Call difference, double limit, int direction) {
    List<Expression> sides = operands(difference);
    if (sides.isEmpty()) {
      return List.of();
    }
    Expression x = Casts.cast(sides.get(0), DataTypes.DoubleType, Semantics.DEFAULT);
    Expression y = Casts.cast(sides.get(1), DataTypes.DoubleType, Semantics.DEFAULT);
    double error = direction * (Kind.of(difference.type()) == Kind.FLOAT ? 0x1p-20 : 0x1p-48);
    Expression slack = call("*", call("abs", y), Literal.of(error));
    Expression edge = call("+", y, call("+", slack, Literal.of(limit + Math.abs(limit) * error)));
    return List.of(
        new Compare(
            direction > 0 ? Compare.Operator.LESS_OR_EQUAL : Compare.Operator.GREATER_OR_EQUAL,
            x,
            edge));
  }

  /** The two numbers that a call subtracts, or none. */
  private static List<Expression> operands(Call call) {
    List<Expression> sides = call.arguments();
    return switch (call.function().name()) {
      case "datediff", "date_diff" ->
          sides.stream().allMatch(side -> Kind.of(side.type()) == Kind.DATE)
              ? Expressions.map(sides, side -> call("unix_date", side))
              : List.of();
      case "-" ->
          sides.size() == 2
                  && !wraps(call)
                  && sides.stream().allMatch(side -> keepsDigits(side.type(), call.type()))
              ? sides
              : List.of();
      default -> List.of();
    };
  }

  /** Outside ANSI mode, integers that are far apart can have a small difference. */
  private static boolean wraps(Call call) {
    return Kind.of(call.type()).isIntegral() && !call.function().canFail();
  }

  private static boolean keepsDigits(DataType operand, DataType result) {
    return operand instanceof DecimalType from && result instanceof DecimalType to
        ? from.scale() <= to.scale()
        : Kind.of(operand).isIntegral() || Kind.of(operand).isFloating();
  }

  private static Expression call(String name, Expression... arguments) {
    return BuiltIns.INSTANCE.call(name, Semantics.DEFAULT, arguments);
  }
}
