package dev.glint.functions.datetime;

import dev.glint.error.DateTimeErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.functions.kernel.TextArgument;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Timestamps;
import dev.glint.types.Zone;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** The present, counts since 1970, and conversions between zones. */
public final class Instants extends Family {
  public Instants() {
    super(DateTimeArguments.TITLE);
    scalar("current_timestamp", "The instant at which the query started.")
        .alias("now")
        .example("now() = current_timestamp()", "true")
        .resolvedBy(0, 0, call -> QueryTime.INSTANCE);
    scalar("current_date", "The day on which the query started.")
        .alias("curdate")
        .example("current_date() = date(now())", "true")
        .named((name, arguments) -> "current_date()")
        .resolvedBy(0, 0, call -> call.cast(QueryTime.INSTANCE, DataTypes.DateType));
    scalar("localtimestamp", "The wall-clock time at which the query started.")
        .example("typeof(localtimestamp())", "timestamp_ntz")
        .resolvedBy(0, 0, call -> call.cast(QueryTime.INSTANCE, DataTypes.TimestampNTZType));
    scalar("current_timezone", "The session's time zone.")
        .example("length(current_timezone()) > 0", "true")
        .resolvedBy(0, 0, Instants::sessionZone);
    scalar("unix_date", "The days since 1970-01-01.")
        .parameters("date")
        .example("unix_date(DATE '1970-02-01')", "31")
        .resolvedBy(1, 1, Instants::daysSinceEpoch);
    scalar("date_from_unix_date", "The date some days after 1970-01-01.")
        .parameters("days")
        .example("date_from_unix_date(31)", "1970-02-01")
        .resolvedBy(
            1,
            1,
            call ->
                IntegerLoops.unary(
                    call.returning(DataTypes.DateType, call.argument(0, DataTypes.IntegerType))
                        .infallible(),
                    days -> days));
    counts("seconds", "seconds", Micros.SECOND);
    counts("millis", "milliseconds", Micros.MILLISECOND);
    counts("micros", "microseconds", 1);
    scalar("from_utc_timestamp", "The wall-clock time in a zone, when it is the given time in UTC.")
        .parameters("timestamp", "zone")
        .example("from_utc_timestamp('2024-07-01', 'Asia/Tokyo')", "2024-07-01 09:00:00")
        .resolvedBy(2, 2, call -> shift(call, true));
    scalar("to_utc_timestamp", "The time in UTC, when it is the given wall-clock time in a zone.")
        .parameters("timestamp", "zone")
        .example("to_utc_timestamp('2024-07-01', 'Asia/Tokyo')", "2024-06-30 15:00:00")
        .resolvedBy(2, 2, call -> shift(call, false));
    scalar(
            "convert_timezone",
            "A wall-clock time of one zone, by default the session's, as that of another.")
        .parameters("from", "to", "timestamp")
        .example(
            "convert_timezone('UTC', 'Europe/Paris', TIMESTAMP_NTZ '2024-07-01 12:00:00')",
            "2024-07-01 14:00:00")
        .named(
            (name, arguments) ->
                name
                    + "("
                    + (arguments.size() == 2 ? "current_timezone(), " : "")
                    + String.join(", ", arguments)
                    + ")")
        .resolvedBy(2, 3, Instants::convertZone);
  }

  private void counts(String suffix, String unitName, long unit) {
    scalar("unix_" + suffix, "The whole " + unitName + " since 1970-01-01 00:00 UTC.")
        .parameters("timestamp")
        .example(
            "unix_" + suffix + "(TIMESTAMP '1970-01-01 00:00:01Z')",
            Long.toString(Micros.SECOND / unit))
        .resolvedBy(1, 1, call -> sinceEpoch(call, unit));
    scalar("timestamp_" + suffix, "The timestamp some " + unitName + " after 1970-01-01 00:00 UTC.")
        .parameters(unitName)
        .example("timestamp_" + suffix + "(0) = TIMESTAMP '1970-01-01 00:00:00Z'", "true")
        .resolvedBy(1, 1, call -> afterEpoch(call, unit));
  }

  private static Literal sessionZone(Invocation call) {
    ZoneId zone = call.semantics().zone();
    return Literal.of(
        call.semantics()
            .setting(
                "spark.sql.session.timeZone", zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId()));
  }

  private static Expression daysSinceEpoch(Invocation call) {
    if (call.kind(0) != Kind.DATE && call.kind(0) != Kind.NULL) {
      throw call.unexpectedType(0, "DATE");
    }
    return IntegerLoops.unary(
        call.returning(DataTypes.IntegerType, DateTimeArguments.date(call, 0)).infallible(),
        days -> days);
  }

  private static Expression sinceEpoch(Invocation call, long unit) {
    if (call.kind(0) != Kind.TIMESTAMP
        && !call.kind(0).isWallClock()
        && call.kind(0) != Kind.NULL) {
      throw call.unexpectedType(0, "a timestamp");
    }
    return IntegerLoops.unary(
        call.returning(DataTypes.LongType, DateTimeArguments.timestamp(call, 0)).infallible(),
        micros -> Math.floorDiv(micros, unit));
  }

  private static Expression afterEpoch(Invocation call, long unit) {
    Kind kind = call.kind(0);
    if (kind.isIntegral() || kind == Kind.NULL) {
      return IntegerLoops.unary(
          call.returning(DataTypes.TimestampType, call.argument(0, DataTypes.LongType)),
          count -> Timestamps.add(0, count, unit));
    }
    if (unit != Micros.SECOND || !kind.isNumeric()) {
      throw call.unexpectedType(0, unit == Micros.SECOND ? "a number" : "an integer");
    }
    if (kind.isFloating()) {
      return Casts.convert(
          call.argument(0), DataTypes.TimestampType, EvalMode.LEGACY, call.semantics());
    }
    return call.returning(DataTypes.TimestampType, call.argument(0))
        .values(
            seconds -> {
              try {
                return ((BigDecimal) seconds[0]).movePointRight(6).longValueExact();
              } catch (ArithmeticException inexact) {
                throw DateTimeErrors.overflow(
                    "count " + seconds[0] + " seconds in whole microseconds");
              }
            });
  }

  private static Expression shift(Invocation call, boolean fromUtc) {
    return call.returning(
            DataTypes.TimestampType,
            DateTimeArguments.instant(call, 0),
            DateTimeArguments.text(call, 1))
        .rowsWith(
            (bound, binder) -> {
              TextArgument<Zone> zones = new TextArgument<>(bound, 1, Zone::named);
              return (in, row, out) -> {
                Zone zone = zones.get(in, row);
                ((FixedVector) out)
                    .appendLong(
                        fromUtc
                            ? zone.toWallClock(in[0].getLong(row))
                            : zone.toInstant(in[0].getLong(row)));
              };
            });
  }

  private static Expression convertZone(Invocation call) {
    int last = call.count() - 1;
    Expression source = last == 2 ? DateTimeArguments.text(call, 0) : sessionZone(call);
    return call.returning(
            DataTypes.TimestampNTZType,
            source,
            DateTimeArguments.text(call, last - 1),
            call.argument(last, DataTypes.TimestampNTZType))
        .rowsWith(
            (bound, binder) -> {
              TextArgument<Zone> from = new TextArgument<>(bound, 0, Zone::named);
              TextArgument<Zone> to = new TextArgument<>(bound, 1, Zone::named);
              return (in, row, out) ->
                  ((FixedVector) out)
                      .appendLong(
                          to.get(in, row)
                              .toWallClock(from.get(in, row).toInstant(in[2].getLong(row))));
            });
  }
}
