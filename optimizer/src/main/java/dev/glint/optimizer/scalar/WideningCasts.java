package dev.glint.optimizer.scalar;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Compares a column in its own type where coercion widened it to meet a constant, so that the
 * kernel is narrower and a source can prune by it.
 *
 * <pre>
 * cast(n AS bigint) &lt; 5L   =&gt;   n &lt; 5
 * </pre>
 */
public final class WideningCasts {
  private WideningCasts() {}

  /** The operand of a cast between exact numbers that loses nothing, or else the expression. */
  public static Expression strip(Expression expression) {
    if (expression instanceof Call call
        && call.function().name().equals("cast")
        && call.arguments().size() == 1) {
      Expression operand = call.arguments().get(0);
      DataType from = operand.type();
      DataType to = call.type();
      if (wholeDigits(from) >= 0
          && wholeDigits(to) >= wholeDigits(from)
          && scale(to) >= scale(from)
          && (to instanceof DecimalType || !(from instanceof DecimalType))) {
        return operand;
      }
    }
    return expression;
  }

  static Expression unwrap(Compare compare) {
    Expression operand = strip(compare.left());
    if (operand == compare.left()
        || !(compare.right() instanceof Literal literal)
        || !(literal.value() instanceof Number number)) {
      return compare;
    }
    Object narrow =
        exactly(
            number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(number.longValue()),
            operand.type());
    return narrow == null
        ? compare
        : unwrap(new Compare(compare.operator(), operand, new Literal(narrow, operand.type())));
  }

  private static @Nullable Object exactly(BigDecimal value, DataType type) {
    BigDecimal scaled = value.setScale(scale(type), RoundingMode.DOWN);
    if (scaled.compareTo(value) != 0) {
      return null;
    }
    int bits = scaled.unscaledValue().bitLength();
    return switch (Kind.of(type)) {
      case BYTE -> bits < Byte.SIZE ? Byte.valueOf(scaled.byteValue()) : null;
      case SHORT -> bits < Short.SIZE ? Short.valueOf(scaled.shortValue()) : null;
      case INT -> bits < Integer.SIZE ? Integer.valueOf(scaled.intValue()) : null;
      case LONG -> bits < Long.SIZE ? Long.valueOf(scaled.longValue()) : null;
      case DECIMAL -> scaled.precision() <= ((DecimalType) type).precision() ? scaled : null;
      default -> throw Kind.of(type).unexpected();
    };
  }

  /** How many digits may stand before the point; -1 if the type is no exact number. */
  private static int wholeDigits(DataType type) {
    if (type instanceof DecimalType decimal) {
      return decimal.precision() - decimal.scale();
    }
    Kind kind = Kind.of(type);
    if (!kind.isIntegral()) {
      return -1;
    }
    return switch (kind) {
      case BYTE -> 3;
      case SHORT -> 5;
      case INT -> 10;
      case LONG -> 19;
      default -> throw kind.unexpected();
    };
  }

  private static int scale(DataType type) {
    return type instanceof DecimalType decimal ? decimal.scale() : 0;
  }
}
