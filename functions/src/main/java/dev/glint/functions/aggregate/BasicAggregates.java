package dev.glint.functions.aggregate;

import dev.glint.error.CallErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.List;

/** The aggregates that nearly every query uses. */
public final class BasicAggregates extends Family {
  private static final String NUMBERS = " FROM VALUES (1), (NULL), (4) AS t(n)";

  public BasicAggregates() {
    super("Aggregates");
    aggregate("count", "The number of rows in which no argument is NULL; `count(*)` counts all.")
        .example("count(*), count(n)" + NUMBERS, "3\t2")
        .resolvedBy(1, Declaration.ANY, BasicAggregates::count);
    aggregate("sum", "The sum of the numbers or intervals.")
        .example("sum(n)" + NUMBERS, "5")
        .resolvedBy(
            1, 1, call -> sum(call, call.semantics().ansi() ? SumOverflow.FAIL : SumOverflow.WRAP));
    aggregate("try_sum", "The sum, or NULL if it overflows.")
        .example("try_sum(n) FROM VALUES (9223372036854775807), (1) AS t(n)", "NULL")
        .resolvedBy(1, 1, call -> sum(call, SumOverflow.NULL));
    aggregate("avg", "The mean of the numbers or intervals.")
        .alias("mean")
        .example("avg(n)" + NUMBERS, "2.5")
        .resolvedBy(
            1,
            1,
            call -> average(call, call.semantics().ansi() ? SumOverflow.FAIL : SumOverflow.WRAP));
    aggregate("try_avg", "The mean, or NULL if it overflows.")
        .example("try_avg(n)" + NUMBERS, "2.5")
        .resolvedBy(1, 1, call -> average(call, SumOverflow.NULL));
    aggregate("min", "The least value.")
        .example("min(n)" + NUMBERS, "1")
        .resolvedBy(1, 1, call -> extreme(call, false));
    aggregate("max", "The greatest value.")
        .example("max(n)" + NUMBERS, "4")
        .resolvedBy(1, 1, call -> extreme(call, true));
    positional(
            "first",
            "The first value; the first that is not NULL if the second argument is true.",
            false)
        .alias("first_value")
        .example("first(n)" + NUMBERS, "1");
    positional(
            "last",
            "The last value; the last that is not NULL if the second argument is true.",
            true)
        .alias("last_value")
        .example("last(n)" + NUMBERS, "4");
    positional(
            "any_value", "Some value; one that is not NULL if the second argument is true.", false)
        .example("any_value(n)" + NUMBERS, "1");
  }

  private Declaration positional(String name, String description, boolean last) {
    Declaration declaration =
        aggregate(name, description)
            .withNullTreatment()
            .named((function, arguments) -> function + "(" + arguments.get(0) + ")");
    declaration.resolvedBy(
        1,
        2,
        call -> {
          boolean ignoreNulls =
              Boolean.TRUE.equals(call.modifiers().ignoreNulls())
                  || (call.count() == 2
                      && Boolean.TRUE.equals(call.constant(1, DataTypes.BooleanType)));
          return call.aggregate(new FirstLast(call.type(0), last, ignoreNulls), call.argument(0));
        });
    return declaration;
  }

  private static Expression count(Invocation call) {
    List<Expression> arguments = call.arguments();
    if (!call.modifiers().distinct()) {
      arguments =
          arguments.stream()
              .filter(argument -> !(argument instanceof Literal) || argument.nullable())
              .toList();
    }
    return call.aggregate(new Count(), arguments.toArray(new Expression[0]));
  }

  private static Expression extreme(Invocation call, boolean greatest) {
    if (!TypeCoercion.isOrderable(call.type(0))) {
      throw CallErrors.mismatch(
          "INVALID_ORDERING_TYPE",
          "`"
              + call.name()
              + "` needs values that have an order, and "
              + call.type(0).sql()
              + " has none.");
    }
    return new AggregateCall(
        new MinMax(call.type(0), greatest), call.arguments(), false, call.modifiers().filter());
  }

  private static Expression sum(Invocation call, SumOverflow overflow) {
    Expression value = summand(call);
    DataType type = value.type();
    if (Kind.of(type).isFloating()) {
      return call.aggregate(new FloatingSum(false), call.cast(value, DataTypes.DoubleType));
    }
    DataType result =
        type instanceof DecimalType decimal
            ? widen(decimal, 10, 0)
            : Kind.of(type).isIntegral() ? DataTypes.LongType : type;
    return call.aggregate(new ExactSum(type, result, false, overflow), value);
  }

  private static Expression average(Invocation call, SumOverflow overflow) {
    Expression value = summand(call);
    DataType type = value.type();
    return switch (Kind.of(type)) {
      case FLOAT, DOUBLE ->
          call.aggregate(new FloatingSum(true), call.cast(value, DataTypes.DoubleType));
      case DECIMAL ->
          call.aggregate(
              new ExactSum(type, widen((DecimalType) type, 4, 4), true, overflow), value);
      case YEAR_MONTH_INTERVAL ->
          call.aggregate(
              new ExactSum(type, DataTypes.createYearMonthIntervalType(), true, overflow), value);
      case DAY_TIME_INTERVAL ->
          call.aggregate(
              new ExactSum(type, DataTypes.createDayTimeIntervalType(), true, overflow), value);
      case BYTE, SHORT, INT, LONG ->
          call.aggregate(new ExactSum(type, DataTypes.DoubleType, true, overflow), value);
      default -> throw Kind.of(type).unexpected();
    };
  }

  private static Expression summand(Invocation call) {
    Kind kind = call.kind(0);
    if (kind.isNumeric() || kind == Kind.YEAR_MONTH_INTERVAL || kind == Kind.DAY_TIME_INTERVAL) {
      return call.argument(0);
    }
    if (kind != Kind.STRING && kind != Kind.NULL && kind != Kind.TIMESTAMP) {
      throw call.unexpectedType(0, "a number or an interval");
    }
    return call.cast(call.argument(0), DataTypes.DoubleType);
  }

  private static DecimalType widen(DecimalType type, int digits, int decimals) {
    return new DecimalType(
        Math.min(type.precision() + digits, DecimalType.MAX_PRECISION),
        Math.min(type.scale() + decimals, DecimalType.MAX_PRECISION));
  }
}
