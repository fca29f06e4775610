package dev.glint.functions.datetime;

import dev.glint.error.DateTimeErrors;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.TextArgument;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.DateTimeText;
import dev.glint.types.Dates;
import dev.glint.types.Kind;
import dev.glint.types.Timestamps;
import dev.glint.types.Zone;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The functions that move, compare and truncate dates and timestamps. */
public final class DateArithmetic extends Family {
  private static final List<String> WEEKDAYS =
      List.of("MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY");

  public DateArithmetic() {
    super(DateTimeArguments.TITLE);
    scalar("date_add", "The date some days later.")
        .alias("dateadd")
        .parameters("date", "days")
        .example("date_add('2024-02-28', 2)", "2024-03-01")
        .named((name, arguments) -> Declaration.callText("date_add", arguments))
        .resolvedBy(2, 2, call -> moveDays(call, "+"));
    scalar("date_sub", "The date some days earlier.")
        .parameters("date", "days")
        .example("date_sub('2024-03-01', 1)", "2024-02-29")
        .resolvedBy(2, 2, call -> moveDays(call, "-"));
    scalar("datediff", "The days from the second date to the first.")
        .alias("date_diff")
        .parameters("end", "start")
        .example("datediff('2024-03-01', '2024-02-01')", "29")
        .resolvedBy(
            2,
            2,
            call ->
                IntegerLoops.binary(
                    call.returning(
                            DataTypes.IntegerType,
                            DateTimeArguments.date(call, 0),
                            DateTimeArguments.date(call, 1))
                        .infallible(),
                    (end, start) -> end - start));
    scalar(
            "add_months",
            "The date some months later, or the last day of that month if it is shorter.")
        .parameters("date", "months")
        .example("add_months('2024-01-31', 1)", "2024-02-29")
        .resolvedBy(
            2,
            2,
            call ->
                IntegerLoops.binary(
                    call.returning(
                        DataTypes.DateType,
                        DateTimeArguments.date(call, 0),
                        call.argument(1, DataTypes.IntegerType)),
                    (days, months) -> Dates.addMonths((int) days, months)));
    scalar(
            "months_between",
            "The months from the second timestamp to the first, with a fraction of a 31-day month.")
        .parameters("end", "start", "roundOff")
        .defaults(Literal.TRUE)
        .example("months_between('2024-03-31', '2024-02-29')", "1.0")
        .resolvedBy(2, 3, DateArithmetic::monthsBetween);
    scalar("last_day", "The last day of the date's month.")
        .parameters("date")
        .example("last_day(DATE '2024-02-10')", "2024-02-29")
        .resolvedBy(
            1,
            1,
            call ->
                IntegerLoops.unary(
                    call.returning(DataTypes.DateType, DateTimeArguments.date(call, 0))
                        .infallible(),
                    days -> Dates.lastDayOfMonth((int) days)));
    scalar("next_day", "The first later date that falls on the named day of the week.")
        .parameters("date", "dayOfWeek")
        .example("next_day('2024-02-10', 'Mon')", "2024-02-12")
        .resolvedBy(2, 2, DateArithmetic::nextDay);
    scalar(
            "trunc",
            "The first day of the date's YEAR, QUARTER, MONTH or WEEK; NULL for another unit.")
        .parameters("date", "unit")
        .example("trunc('2024-05-10', 'quarter')", "2024-04-01")
        .resolvedBy(2, 2, DateArithmetic::truncateDate);
    scalar(
            "date_trunc",
            "The start of the timestamp's unit, from YEAR to MICROSECOND; NULL for an unknown unit.")
        .parameters("unit", "timestamp")
        .example("date_trunc('hour', '2024-02-10 13:45:30')", "2024-02-10 13:00:00")
        .resolvedBy(2, 2, DateArithmetic::truncateTimestamp);
    scalar("timestampadd", "The timestamp some units later.")
        .parameters("unit", "count", "timestamp")
        .example("timestampadd(HOUR, 11, TIMESTAMP '2024-02-10 13:00:00')", "2024-02-11 00:00:00")
        .resolvedBy(3, 3, DateArithmetic::addUnits);
    scalar("timestampdiff", "The whole units from one timestamp to another.")
        .parameters("unit", "start", "end")
        .example("timestampdiff(MONTH, DATE '2024-01-31', DATE '2024-03-30')", "1")
        .resolvedBy(3, 3, DateArithmetic::countUnits);
  }

  private static Expression moveDays(Invocation call, String operator) {
    Kind kind = call.kind(1);
    boolean text = kind == Kind.STRING && (call.semantics().ansi() || call.argument(1).foldable());
    if (!text && kind != Kind.NULL && (!kind.isIntegral() || kind == Kind.LONG)) {
      throw call.unexpectedType(1, "an INT, SMALLINT or TINYINT");
    }
    return call.invoke(
        operator,
        DateTimeArguments.date(call, 0),
        Casts.cast(call.argument(1), DataTypes.IntegerType, call.semantics().withAnsi(true)));
  }

  private static Expression monthsBetween(Invocation call) {
    Zone zone = DateTimeArguments.zone(call);
    return call.returning(
            DataTypes.DoubleType,
            DateTimeArguments.instant(call, 0),
            DateTimeArguments.instant(call, 1),
            call.argument(2, DataTypes.BooleanType))
        .rows(
            (in, row, out) -> {
              double months =
                  Timestamps.monthsBetween(in[1].getLong(row), in[0].getLong(row), zone);
              ((FixedVector) out)
                  .appendDouble(
                      in[2].getBoolean(row) ? (double) Math.round(months * 1e8) / 1e8 : months);
            });
  }

  private static Expression nextDay(Invocation call) {
    EvalMode mode = DateTimeArguments.mode(call);
    return mode.values(
        call.returning(
            DataTypes.DateType, DateTimeArguments.date(call, 0), DateTimeArguments.text(call, 1)),
        values -> {
          int days = (Integer) values[0];
          String name = ((String) values[1]).toUpperCase(Locale.ROOT);
          for (int weekday = 0; weekday < 7; weekday++) {
            String full = WEEKDAYS.get(weekday);
            if (full.equals(name)
                || (full.startsWith(name) && (name.length() == 2 || name.length() == 3))) {
              return Dates.addDays(days, 1 + Math.floorMod(weekday - 1 - Dates.weekday(days), 7));
            }
          }
          throw DateTimeErrors.invalidDayOfWeek((String) values[1]);
        });
  }

  private static Expression truncateDate(Invocation call) {
    return call.returning(
            DataTypes.DateType, DateTimeArguments.date(call, 0), DateTimeArguments.text(call, 1))
        .mayBeNull()
        .infallible()
        .rowsWith(
            (bound, binder) -> {
              TextArgument<Optional<DateTimeUnit>> unit =
                  new TextArgument<>(
                      bound,
                      1,
                      name ->
                          DateTimeUnit.ofTruncation(name)
                              .filter(found -> found.compareTo(DateTimeUnit.DAY) > 0));
              return (in, row, out) -> {
                Optional<DateTimeUnit> found = unit.get(in, row);
                DateTimeArguments.append(
                    out,
                    found.isEmpty()
                        ? DateTimeText.INVALID
                        : found.get().truncate(in[0].getInt(row)));
              };
            });
  }

  private static Expression truncateTimestamp(Invocation call) {
    Zone zone = DateTimeArguments.zone(call);
    Expression name = Constants.fold(DateTimeArguments.text(call, 0));
    CallBuilder builder =
        call.returning(DataTypes.TimestampType, name, DateTimeArguments.instant(call, 1))
            .mayBeNull();
    DateTimeUnit known =
        name instanceof Literal literal
            ? DateTimeUnit.ofTruncation(String.valueOf(literal.value())).orElse(null)
            : null;
    if (known != null) {
      return builder.bound(
          (self, binder) ->
              Loops.fixed((in, out, count) -> known.truncateAll(in[0], zone, out))
                  .bind(new Call(self.function(), self.arguments().subList(1, 2)), binder));
    }
    return builder.rowsWith(
        (bound, binder) -> {
          TextArgument<Optional<DateTimeUnit>> unit =
              new TextArgument<>(bound, 0, DateTimeUnit::ofTruncation);
          return (in, row, out) -> {
            Optional<DateTimeUnit> found = unit.get(in, row);
            DateTimeArguments.append(
                out,
                found.isEmpty()
                    ? DateTimeText.INVALID
                    : found.get().truncate(in[1].getLong(row), zone));
          };
        });
  }

  private static DateTimeUnit unit(Invocation call) {
    String name = String.valueOf(call.constant(0, DataTypes.StringType));
    return DateTimeUnit.named(
            name.equalsIgnoreCase("DAYOFYEAR") && call.name().equals("timestampadd") ? "DAY" : name)
        .orElseThrow(
            () ->
                ValueErrors.invalidParameter(
                    "DATETIME_UNIT",
                    call.name(),
                    "the unit must be one of " + List.of(DateTimeUnit.values()) + ", not " + name));
  }

  private static Expression addUnits(Invocation call) {
    DateTimeUnit unit = unit(call);
    Expression start = DateTimeArguments.timestamp(call, 2);
    Zone zone = DateTimeArguments.zone(call, start.type());
    return IntegerLoops.binary(
        call.as("add_" + unit.plural())
            .returning(start.type(), call.argument(1, DataTypes.LongType), start),
        (count, instant) -> unit.add(instant, count, zone));
  }

  private static Expression countUnits(Invocation call) {
    DateTimeUnit unit = unit(call);
    Zone zone = DateTimeArguments.zone(call);
    return IntegerLoops.binary(
        call.as("whole_" + unit.plural())
            .returning(
                DataTypes.LongType,
                DateTimeArguments.instant(call, 1),
                DateTimeArguments.instant(call, 2)),
        (start, end) -> unit.between(zone.toWallClock(start), zone.toWallClock(end)));
  }
}
