package dev.glint.functions.datetime;

import dev.glint.error.CallErrors;
import dev.glint.error.DateTimeErrors;
import dev.glint.error.SqlError;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Dates;
import dev.glint.types.IntervalValue;
import dev.glint.types.Intervals;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Timestamps;
import dev.glint.types.Zone;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The functions that make dates, timestamps and intervals from their fields. */
public final class DateTimeConstructors extends Family {
  private static final DataType SECONDS = new DecimalType(18, 6);
  private static final Literal ZERO = Literal.of(0);
  private static final Literal NO_SECONDS = new Literal(BigDecimal.valueOf(0, 6), SECONDS);

  public DateTimeConstructors() {
    super(DateTimeArguments.TITLE);
    scalar("make_date", "The date of a year, a month and a day.")
        .parameters("year", "month", "day")
        .example("make_date(2024, 2, 29)", "2024-02-29")
        .resolvedBy(
            3,
            3,
            call ->
                DateTimeArguments.mode(call)
                    .values(
                        call.returning(DataTypes.DateType, fields(call, 3)),
                        values -> date(values)));
    timestamp(
        "make_timestamp",
        "The timestamp of its fields; or of a date, with a time and a zone if they are given.",
        null);
    timestamp(
        "make_timestamp_ltz",
        "As `make_timestamp`, always in the session's zone.",
        DataTypes.TimestampType);
    timestamp(
        "make_timestamp_ntz",
        "As `make_timestamp`, always without a zone.",
        DataTypes.TimestampNTZType);
    calendar("make_interval", "A calendar interval, which may mix months with days and times.")
        .example("make_interval(1, 2, 0, 3)", "1 years 2 months 3 days");
    calendar("try_make_interval", "As `make_interval`, but NULL on overflow.")
        .example("try_make_interval(2147483647)", "NULL");
    scalar("make_dt_interval", "A day-time interval.")
        .parameters("days", "hours", "mins", "secs")
        .defaults(ZERO, ZERO, ZERO, NO_SECONDS)
        .example("make_dt_interval(1, 2, 3, 4.5)", "INTERVAL '1 02:03:04.5' DAY TO SECOND")
        .resolvedBy(
            0,
            4,
            call ->
                call.returning(DataTypes.createDayTimeIntervalType(), fields(call, 3))
                    .values(
                        values ->
                            Intervals.plus(
                                Intervals.times((Integer) values[0], Micros.DAY),
                                time(values, 1))));
    scalar("make_ym_interval", "A year-month interval.")
        .parameters("years", "months")
        .defaults(ZERO, ZERO)
        .example("make_ym_interval(1, 14)", "INTERVAL '2-2' YEAR TO MONTH")
        .resolvedBy(
            0,
            2,
            call ->
                IntegerLoops.binary(
                    call.returning(DataTypes.createYearMonthIntervalType(), fields(call, 2)),
                    (years, months) -> Intervals.narrow(years * 12 + months)));
  }

  /** A null type stands for the session's kind of timestamp. */
  private void timestamp(String name, String description, @Nullable DataType type) {
    int most = type instanceof TimestampNTZType ? 6 : 7;
    String[] parameters =
        Arrays.copyOf(
            new String[] {"year", "month", "day", "hour", "min", "sec", "timezone"}, most);
    Declaration.Resolver resolver =
        call -> timestamp(call, type == null ? DateTimeArguments.defaultType(call) : type);
    scalar(name, description)
        .parameters(parameters)
        .example(name + "(2024, 2, 10, 13, 45, 30.5)", "2024-02-10 13:45:30.5")
        .resolvedBy(1, most, resolver);
    scalar("try_" + name, "As `" + name + "`, but NULL if a field is out of range.")
        .parameters(parameters)
        .example("try_" + name + "(2023, 2, 29, 0, 0, 0)", "NULL")
        .resolvedBy(1, most, resolver);
  }

  private Declaration calendar(String name, String description) {
    Declaration declaration =
        scalar(name, description)
            .parameters("years", "months", "weeks", "days", "hours", "mins", "secs")
            .defaults(ZERO, ZERO, ZERO, ZERO, ZERO, ZERO, NO_SECONDS);
    declaration.resolvedBy(
        0,
        7,
        call ->
            DateTimeArguments.mode(call)
                .values(
                    call.returning(DataTypes.CalendarIntervalType, fields(call, 6)),
                    values -> {
                      long months = (Integer) values[0] * 12L + (Integer) values[1];
                      long days = (Integer) values[2] * 7L + (Integer) values[3];
                      if (months != (int) months || days != (int) days) {
                        throw ValueErrors.overflow("make_interval", "INTERVAL");
                      }
                      return new IntervalValue((int) months, (int) days, time(values, 4));
                    }));
    return declaration;
  }

  /** Whole numbers, then the seconds and the zone if the call has them. */
  private static List<Expression> fields(Invocation call, int whole) {
    return IntStream.range(0, call.count())
        .mapToObj(
            i ->
                call.argument(
                    i,
                    i < whole
                        ? DataTypes.IntegerType
                        : i == whole ? SECONDS : DataTypes.StringType))
        .toList();
  }

  /** The microseconds of the hours, minutes and seconds that start at a position. */
  private static long time(Object[] values, int first) {
    long whole =
        (Integer) values[first] * Micros.HOUR + (Integer) values[first + 1] * Micros.MINUTE;
    return Intervals.plus(whole, Literal.stored(values[first + 2], SECONDS));
  }

  private static int date(Object[] values) {
    int year = (Integer) values[0];
    int month = (Integer) values[1];
    int day = (Integer) values[2];
    long days = Dates.isValid(year, month, day) ? Dates.of(year, month, day) : DateTimeText.INVALID;
    if (days != (int) days) {
      throw DateTimeErrors.fieldOutOfBounds(
          "There is no date with the year "
              + year
              + ", the month "
              + month
              + " and the day "
              + day);
    }
    return (int) days;
  }

  private static Expression timestamp(Invocation call, DataType type) {
    if (call.count() <= 3) {
      return call.count() == 1
          ? call.cast(DateTimeArguments.date(call, 0), type)
          : onDate(call, type);
    }
    if (call.count() < 6) {
      throw CallErrors.wrongArgumentCount(call.name(), 6, 7, call.count());
    }
    Zone session = DateTimeArguments.zone(call, type);
    boolean zoned = call.count() == 7 && type instanceof TimestampType;
    EvalMode mode = DateTimeArguments.mode(call);
    // An unknown zone is an error in every mode.
    return mode.fallible(call.returning(type, fields(call, 5)))
        .canFail(zoned || mode == EvalMode.ANSI)
        .values(
            values -> {
              Zone zone = zoned ? Zone.named((String) values[6]) : session;
              try {
                return zone.toInstant(wallClock(values));
              } catch (SqlError outOfRange) {
                if (mode == EvalMode.ANSI) {
                  throw outOfRange;
                }
                return null;
              }
            });
  }

  /** The timestamp of a date, a time and perhaps a zone. */
  private static Expression onDate(Invocation call, DataType type) {
    if (call.kind(1) != Kind.TIME && call.kind(1) != Kind.NULL) {
      throw call.unexpectedType(1, "TIME");
    }
    Expression wallClock =
        IntegerLoops.binary(
            call.as("on_date")
                .returning(
                    DataTypes.TimestampNTZType,
                    DateTimeArguments.date(call, 0),
                    TimeFunctions.time(call, 1)),
            call.name().startsWith("try_") ? EvalMode.TRY : EvalMode.ANSI,
            (days, nanos) -> Timestamps.add(nanos / TimesOfDay.MICROSECOND, days, Micros.DAY));
    if (call.count() == 2 || type instanceof TimestampNTZType) {
      return call.cast(wallClock, type);
    }
    return call.returning(type, wallClock, DateTimeArguments.text(call, 2))
        .values(values -> Zone.named((String) values[1]).toInstant((Long) values[0]));
  }

  private static long wallClock(Object[] values) {
    int hour = (Integer) values[3];
    int minute = (Integer) values[4];
    long micros = Literal.stored(values[5], SECONDS);
    if (micros > Micros.MINUTE && micros < Micros.MINUTE + Micros.SECOND) {
      throw DateTimeErrors.fractionOfLeapSecond(values[5].toString());
    }
    if (hour < 0
        || hour > 23
        || minute < 0
        || minute > 59
        || micros < 0
        || micros > Micros.MINUTE) {
      throw DateTimeErrors.fieldOutOfBounds(
          "There is no time of day " + hour + ":" + minute + ":" + values[5]);
    }
    return Timestamps.add(time(values, 3), date(values), Micros.DAY);
  }
}
