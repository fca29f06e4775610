package dev.glint.optimizer.remote;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.WideningCasts;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;

/** Bounds on integers and decimals, which show that a computation cannot overflow. */
final class ExactNumbers {
  private ExactNumbers() {}

  static boolean isExact(DataType type) {
    return type instanceof DecimalType || Kind.of(type).isIntegral();
  }

  static int scale(DataType type) {
    return type instanceof DecimalType decimal ? decimal.scale() : 0;
  }

  /** Whether a type holds every number up to some magnitude. */
  static boolean holds(DataType type, BigDecimal magnitude) {
    int order = magnitude.compareTo(limit(type));
    return type instanceof DecimalType ? order <= 0 : order < 0;
  }

  /** No value of an exact expression is further from 0. */
  static BigDecimal magnitude(Expression value) {
    Expression narrow = WideningCasts.strip(value);
    BigDecimal most = limit(value.type());
    if (narrow != value) {
      return magnitude(narrow);
    } else if (value instanceof Literal literal) {
      return literal.value() == null
          ? BigDecimal.ZERO
          : new BigDecimal(literal.value().toString()).abs();
    } else if (value instanceof Case choice) {
      return largest(choice.results()).max(magnitude(choice.otherwise()));
    } else if (value instanceof Coalesce first) {
      return largest(first.operands());
    }
    return isArithmetic(value) ? unbounded((Call) value).min(most) : most;
  }

  /** Whether it is a sum, difference or product that is never rounded and never overflows. */
  static boolean isSafeArithmetic(Call call) {
    if (!isArithmetic(call)) {
      return false;
    }
    int left = scale(call.arguments().get(0).type());
    int right = scale(call.arguments().get(1).type());
    int needed = isProduct(call) ? left + right : Math.max(left, right);
    return scale(call.type()) >= needed && holds(call.type(), unbounded(call));
  }

  private static boolean isArithmetic(Expression value) {
    return value instanceof Call call
        && !call.function().userCode()
        && List.of("+", "-", "*").contains(call.function().name())
        && call.arguments().size() == 2
        && isExact(call.type())
        && call.arguments().stream().allMatch(argument -> isExact(argument.type()));
  }

  private static boolean isProduct(Call call) {
    return call.function().name().equals("*");
  }

  private static BigDecimal unbounded(Call call) {
    BigDecimal left = magnitude(call.arguments().get(0));
    BigDecimal right = magnitude(call.arguments().get(1));
    return isProduct(call) ? left.multiply(right) : left.add(right);
  }

  private static BigDecimal largest(List<Expression> values) {
    return Collections.max(
        Expressions.<Expression, BigDecimal>map(values, ExactNumbers::magnitude));
  }

  /** The largest decimal, or the magnitude of the least integer. */
  private static BigDecimal limit(DataType type) {
    if (type instanceof DecimalType decimal) {
      BigInteger nines = BigInteger.TEN.pow(decimal.precision()).subtract(BigInteger.ONE);
      return new BigDecimal(nines, decimal.scale());
    }
    return new BigDecimal(BigInteger.ONE.shiftLeft(Byte.SIZE * type.defaultSize() - 1));
  }
}
