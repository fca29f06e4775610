package dev.glint.functions.datetime;

import dev.glint.error.DateTimeErrors;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.BytesVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Dates;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;

/** The functions that take a field out of a date, a timestamp or an interval. */
public final class DateParts extends Family {
  private static final String SAMPLE = "(TIMESTAMP '2024-02-10 13:45:30')";

  public DateParts() {
    super(DateTimeArguments.TITLE);
    part("year", "The year.", "2024", DateTimeField.YEAR);
    part("quarter", "The quarter, from 1 to 4.", "1", DateTimeField.QUARTER);
    part("month", "The month, from 1 to 12.", "2", DateTimeField.MONTH);
    part("day", "The day of the month.", "10", DateTimeField.DAY).alias("dayofmonth");
    part("dayofyear", "The day of the year.", "41", DateTimeField.DOY);
    part(
        "dayofweek",
        "The day of the week, from 1 for Sunday to 7 for Saturday.",
        "7",
        DateTimeField.DAYOFWEEK);
    part(
        "weekday",
        "The day of the week, from 0 for Monday to 6 for Sunday.",
        "5",
        DateParts::weekday);
    part("weekofyear", "The ISO 8601 week.", "6", DateTimeField.WEEK);
    part(
        "dayname",
        "The day of the week, in three English letters.",
        "Sat",
        call -> name(call, "EEE"));
    part("monthname", "The month, in three English letters.", "Feb", call -> name(call, "MMM"));
    part("hour", "The hour, from 0 to 23.", "13", DateTimeField.HOUR);
    part("minute", "The minute.", "45", DateTimeField.MINUTE);
    part("second", "The second, without its fraction.", "30", DateParts::wholeSecond);
    scalar(
            "extract",
            "A field of a date, time, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE or SECOND.")
        .alias("date_part", "datepart")
        .parameters("field", "source")
        .example("extract(YEAR FROM DATE '2024-02-10')", "2024")
        .example("date_part('second', INTERVAL '1:30.5' MINUTE TO SECOND)", "30.500000")
        .named(
            (name, arguments) ->
                name
                    + "("
                    + String.join(name.equals("date_part") ? ", " : " FROM ", arguments)
                    + ")")
        .resolvedBy(2, 2, DateParts::extract);
  }

  private Declaration part(
      String name, String description, String result, Declaration.Resolver resolver) {
    Declaration declaration =
        scalar(name, description).parameters("datetime").example(name + SAMPLE, result);
    declaration.resolvedBy(1, 1, resolver);
    return declaration;
  }

  private static Expression weekday(Invocation call) {
    return IntegerLoops.unary(
        call.returning(DataTypes.IntegerType, DateTimeArguments.date(call, 0)).infallible(),
        days -> Dates.weekday((int) days));
  }

  private static Expression name(Invocation call, String letters) {
    Semantics semantics = call.semantics();
    return call.returning(DataTypes.StringType, DateTimeArguments.date(call, 0))
        .infallible()
        .rowsWith(
            (self, binder) -> {
              TimeFormat format =
                  new TimeFormat(letters, false, DataTypes.TimestampNTZType, semantics);
              return (in, row, out) ->
                  format.append(Zone.UTC.startOfDay(in[0].getInt(row)), (BytesVector) out);
            });
  }

  private static Expression wholeSecond(Invocation call) {
    return IntegerLoops.unary(
        call.returning(DataTypes.IntegerType, DateTimeField.SECOND.resolve(call)).infallible(),
        micros -> micros / Micros.SECOND);
  }

  private static Expression extract(Invocation call) {
    if (!call.argument(0).foldable()) {
      throw ValueErrors.notConstant(call.name(), "field", "STRING");
    }
    if (!(call.constant(0, DataTypes.StringType) instanceof String field)) {
      return Literal.ofNull(DataTypes.DoubleType);
    }
    DateTimeField part = DateTimeField.named(field);
    boolean interval = call.kind(1).isInterval();
    Expression result =
        part == null
            ? null
            : interval
                ? part.ofInterval(call, call.argument(1))
                : call.type(1) instanceof TimeType time
                    ? part.ofTimeOfDay(call, 1, time)
                    : part.ofDatetime(call, 1);
    if (result == null) {
      throw DateTimeErrors.invalidField(field, call.type(1).sql());
    }
    return result;
  }
}
