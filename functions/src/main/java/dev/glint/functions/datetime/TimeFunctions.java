package dev.glint.functions.datetime;

import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;

import dev.glint.error.CallErrors;
import dev.glint.error.DateTimeErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.functions.kernel.TextArgument;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.DateTimePattern;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import java.math.BigDecimal;
import java.util.Locale;

/** The functions of TIME. */
public final class TimeFunctions extends Family {
  private static final TimeType TIME = TimeType.apply();
  private static final DataType SECONDS = new DecimalType(16, 6);
  private static final long MILLISECOND = 1000 * TimesOfDay.MICROSECOND;

  public TimeFunctions() {
    super(DateTimeArguments.TITLE);
    scalar("current_time", "The time of day at which the query started, in the session's zone.")
        .alias("localtime")
        .parameters("precision")
        .defaults(Literal.of(TimeType.DEFAULT_PRECISION))
        .example("typeof(current_time(3))", "time(3)")
        .named((function, arguments) -> Declaration.callText("current_time", arguments))
        .resolvedBy(0, 1, TimeFunctions::now);
    scalar("make_time", "The time of an hour, a minute and seconds.")
        .parameters("hour", "minute", "second")
        .example("make_time(6, 30, 45.5)", "06:30:45.5")
        .resolvedBy(3, 3, TimeFunctions::make);
    scalar("to_time", "The time of day in a text, read as CAST does or by a pattern.")
        .parameters("text", "format")
        .example("to_time('1.05 PM', 'h.mm a')", "13:05:00")
        .resolvedBy(1, 2, call -> parse(call, true));
    scalar("try_to_time", "As `to_time`, but NULL for bad text.")
        .parameters("text", "format")
        .example("try_to_time('25:00')", "NULL")
        .named(
            (function, arguments) ->
                function + "(" + Declaration.callText("to_time", arguments) + ")")
        .resolvedBy(1, 2, call -> parse(call, false));
    scalar(
            "time_trunc",
            "A time, rounded down to an HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.")
        .parameters("unit", "time")
        .example("time_trunc('MINUTE', TIME '09:32:05')", "09:32:00")
        .resolvedBy(2, 2, TimeFunctions::truncate);
    scalar("time_diff", "The whole units of `time_trunc` from one time to another.")
        .parameters("unit", "start", "end")
        .example("time_diff('HOUR', TIME '20:30', TIME '12:00')", "-8")
        .resolvedBy(3, 3, TimeFunctions::difference);
    scalar("time_to_seconds", "The seconds since midnight, with their fraction.")
        .parameters("time")
        .example("time_to_seconds(TIME '00:01:00.5')", "60.500000")
        .resolvedBy(1, 1, call -> count(call, new DecimalType(14, 6), TimesOfDay.MICROSECOND));
    scalar("time_from_seconds", "The time at a number of seconds after midnight.")
        .parameters("seconds")
        .example("time_from_seconds(60.5)", "00:01:00.5")
        .resolvedBy(1, 1, TimeFunctions::fromSeconds);
    counts("millis", "milliseconds", MILLISECOND, "1500");
    counts("micros", "microseconds", TimesOfDay.MICROSECOND, "1500000");
  }

  private void counts(String suffix, String units, long unit, String example) {
    scalar("time_to_" + suffix, "The whole " + units + " since midnight.")
        .parameters("time")
        .example("time_to_" + suffix + "(TIME '00:00:01.5')", example)
        .resolvedBy(1, 1, call -> count(call, LongType, unit));
    scalar("time_from_" + suffix, "The time at a number of " + units + " after midnight.")
        .parameters(suffix)
        .example("time_from_" + suffix + "(" + example + ")", "00:00:01.5")
        .resolvedBy(1, 1, call -> fromCount(call, unit));
  }

  /** An argument that is a TIME of any precision, or that is read as one. */
  static Expression time(Invocation call, int position) {
    return call.kind(position) == Kind.TIME
        ? call.argument(position)
        : call.argument(position, TIME);
  }

  /** A time as text, by the pattern in the second argument. */
  static Expression format(Invocation call) {
    return call.returning(DataTypes.StringType, call.argument(0), DateTimeArguments.text(call, 1))
        .rowsWith(
            (self, binder) -> {
              TextArgument<DateTimePattern> pattern =
                  new TextArgument<>(self, 1, DateTimePattern::forFormatting);
              return (in, row, out) ->
                  out.append(pattern.get(in, row).formatTime(in[0].getLong(row)));
            });
  }

  private static Expression now(Invocation call) {
    if (!(call.constant(0, IntegerType) instanceof Integer digits)
        || digits < 0
        || digits > TimeType.MAX_PRECISION) {
      throw CallErrors.mismatch(
          "VALUE_OUT_OF_RANGE", "`" + call.name() + "` needs a precision from 0 to 9.");
    }
    return call.cast(QueryTime.INSTANCE, new TimeType(digits));
  }

  private static Expression make(Invocation call) {
    return call.returning(
            TIME,
            call.argument(0, IntegerType),
            call.argument(1, IntegerType),
            call.argument(2, SECONDS))
        .rows(
            (in, row, out) -> {
              int hour = in[0].getInt(row);
              int minute = in[1].getInt(row);
              long micros = in[2].getLong(row);
              if (hour < 0
                  || hour > 23
                  || minute < 0
                  || minute > 59
                  || micros < 0
                  || micros >= Micros.MINUTE) {
                throw DateTimeErrors.fieldOutOfBounds(
                    "There is no time of day " + hour + ":" + minute + ":" + in[2].get(row));
              }
              ((FixedVector) out)
                  .appendLong(
                      (hour * Micros.HOUR + minute * Micros.MINUTE + micros)
                          * TimesOfDay.MICROSECOND);
            });
  }

  /** A bad pattern is an error for the lenient function too. */
  private static Expression parse(Invocation call, boolean strict) {
    boolean plain = call.count() == 1;
    CallBuilder builder =
        plain
            ? call.returning(TIME, call.string(0))
            : call.returning(TIME, call.string(0), call.string(1));
    return builder
        .mayBeNull()
        .canFail(strict || !plain)
        .rowsWith(
            (self, binder) -> {
              TextArgument<DateTimePattern> pattern =
                  plain ? null : new TextArgument<>(self, 1, DateTimePattern::forParsing);
              return (in, row, out) -> {
                byte[] text = ((BytesVector) in[0].base()).getBytes(in[0].index(row));
                long nanos =
                    pattern == null
                        ? TimesOfDay.parse(text, 0, text.length)
                        : pattern.get(in, row).parseTime(text, 0, text.length);
                if (strict && nanos == DateTimeText.INVALID) {
                  throw DateTimeErrors.notATime(
                      in[0].getString(row), plain ? null : in[1].getString(row));
                }
                DateTimeArguments.append(out, TimesOfDay.truncate(nanos, TIME));
              };
            });
  }

  /** The nanoseconds of the unit that a call's first argument names. */
  private static TextArgument<Long> unit(Call call) {
    return new TextArgument<>(
        call,
        0,
        name ->
            switch (name.toUpperCase(Locale.ROOT)) {
              case "HOUR" -> 3600 * TimesOfDay.SECOND;
              case "MINUTE" -> 60 * TimesOfDay.SECOND;
              case "SECOND" -> TimesOfDay.SECOND;
              case "MILLISECOND" -> MILLISECOND;
              case "MICROSECOND" -> TimesOfDay.MICROSECOND;
              default -> throw DateTimeErrors.invalidTimeUnit(call.function().name(), name);
            });
  }

  private static Expression truncate(Invocation call) {
    Expression time = time(call, 1);
    return call.returning(time.type(), DateTimeArguments.text(call, 0), time)
        .rowsWith(
            (self, binder) -> {
              TextArgument<Long> unit = unit(self);
              return (in, row, out) -> {
                long nanos = in[1].getLong(row);
                ((FixedVector) out).appendLong(nanos - nanos % unit.get(in, row));
              };
            });
  }

  private static Expression difference(Invocation call) {
    return call.returning(LongType, DateTimeArguments.text(call, 0), time(call, 1), time(call, 2))
        .rowsWith(
            (self, binder) -> {
              TextArgument<Long> unit = unit(self);
              return (in, row, out) ->
                  ((FixedVector) out)
                      .appendLong((in[2].getLong(row) - in[1].getLong(row)) / unit.get(in, row));
            });
  }

  private static Expression count(Invocation call, DataType type, long unit) {
    return IntegerLoops.unary(
        call.returning(type, time(call, 0)).infallible(), nanos -> nanos / unit);
  }

  private static Expression fromCount(Invocation call, long unit) {
    return IntegerLoops.unary(
        call.returning(TIME, call.argument(0, LongType)),
        count -> {
          if (count < 0 || count >= TimesOfDay.DAY / unit) {
            throw outsideTheDay(count);
          }
          return count * unit;
        });
  }

  private static Expression fromSeconds(Invocation call) {
    if (call.kind(0).isIntegral() || call.kind(0) == Kind.NULL) {
      return fromCount(call, TimesOfDay.SECOND);
    } else if (!call.kind(0).isNumeric()) {
      throw call.unexpectedType(0, "a number");
    }
    return call.returning(TIME, call.argument(0))
        .values(
            values -> {
              Number seconds = (Number) values[0];
              double rough = seconds.doubleValue();
              long nanos =
                  !(rough >= 0 && rough < Integer.MAX_VALUE)
                      ? -1
                      : seconds instanceof BigDecimal exact
                          ? exact.movePointRight(TimeType.MAX_PRECISION).longValue()
                          : (long) (rough * TimesOfDay.SECOND);
              if (!TimesOfDay.isValid(nanos)) {
                throw outsideTheDay(seconds);
              }
              return TimesOfDay.truncate(nanos, TIME);
            });
  }

  private static SqlError outsideTheDay(Number count) {
    return DateTimeErrors.fieldOutOfBounds(
        "The count " + count + " since midnight lies outside the day");
  }
}
