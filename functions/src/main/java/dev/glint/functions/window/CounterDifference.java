package dev.glint.functions.window;

import dev.glint.error.AggregateErrors;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.window.WindowCall;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.NumericType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code counter_diff}: compares each reading of a counter with the last one that is not NULL. */
final class CounterDifference {
  private CounterDifference() {}

  static Expression resolve(Invocation call) {
    Expression value =
        call.kind(0) == Kind.NULL ? call.argument(0, DataTypes.DoubleType) : call.argument(0);
    if (!(value.type() instanceof NumericType)) {
      throw call.unexpectedType(0, "a number");
    }
    boolean timed = call.count() > 1 && call.kind(1) != Kind.NULL;
    if (timed && !call.kind(1).isTimestamp()) {
      throw call.unexpectedType(1, "a timestamp");
    }
    Expression pair =
        call.invoke(
            "named_struct",
            Literal.of("value"),
            value,
            Literal.of("start"),
            timed ? call.argument(1) : Literal.ofNull(DataTypes.TimestampType));
    Expression reading = Case.of(new IsNull(value), Literal.ofNull(pair.type()), pair);
    Expression previous = new WindowCall(new LeadLag(reading.type(), -1, true), List.of(reading));
    DataType type = value.type();
    return call.returning(type, reading, previous)
        .nulls(ScalarFunction.Nulls.CUSTOM)
        .mayBeNull()
        .values(readings -> between(type, (List<?>) readings[1], (List<?>) readings[0]));
  }

  /** Each reading is a value and a start time. Null after a reset, or without both readings. */
  private static @Nullable Object between(
      DataType type, @Nullable List<?> previous, @Nullable List<?> current) {
    if (current == null) {
      return null;
    }
    Number now = (Number) current.get(0);
    if (now.doubleValue() < 0) {
      throw AggregateErrors.negativeCounter(now.toString());
    }
    if (previous == null) {
      return null;
    }
    if (previous.get(1) instanceof Long earlier
        && current.get(1) instanceof Long later
        && !earlier.equals(later)) {
      if (later < earlier) {
        throw AggregateErrors.counterStartDecreased();
      }
      return null;
    }
    Number before = (Number) previous.get(0);
    return TypeOperators.of(type).compareBoxed(now, before) < 0 ? null : minus(now, before);
  }

  private static Object minus(Number now, Number before) {
    if (now instanceof BigDecimal exact) {
      return exact.subtract((BigDecimal) before);
    } else if (now instanceof Double wide) {
      return wide - before.doubleValue();
    } else if (now instanceof Float narrow) {
      return narrow - before.floatValue();
    }
    return now.longValue() - before.longValue();
  }
}
