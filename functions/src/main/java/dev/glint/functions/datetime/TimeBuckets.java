package dev.glint.functions.datetime;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CalendarIntervalType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.types.IntervalText;
import dev.glint.types.IntervalValue;
import dev.glint.types.Intervals;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Timestamps;
import dev.glint.types.Zone;
import java.util.List;

/** The functions that cut time into spans of equal length. */
public final class TimeBuckets extends Family {
  public TimeBuckets() {
    super(DateTimeArguments.TITLE);
    scalar(
            "time_bucket",
            "The start of the span that holds a timestamp; spans are counted from the origin, by default 1970-01-01 00:00.")
        .parameters("width", "timestamp", "origin")
        .example(
            "time_bucket(INTERVAL 15 MINUTES, TIMESTAMP '2024-02-10 13:50:00')",
            "2024-02-10 13:45:00")
        .namedByTypes(TimeBuckets::bucketName)
        .resolvedBy(2, 3, TimeBuckets::bucket);
    internal("$time_windows", "The windows that hold a timestamp.")
        .resolvedBy(2, 4, TimeBuckets::windows);
    internal("$session_span", "The session of one row by itself.")
        .resolvedBy(2, 2, TimeBuckets::session);
    scalar("window_time", "The last microsecond of a window that `window` made.")
        .parameters("window")
        .example(
            "window_time(named_struct('start', TIMESTAMP '2024-02-10', 'end', TIMESTAMP '2024-02-11'))",
            "2024-02-10 23:59:59.999999")
        .resolvedBy(1, 1, TimeBuckets::windowTime);
  }

  private static String bucketName(String name, List<String> arguments, List<DataType> types) {
    String keyword =
        types.size() > 1 && types.get(1) instanceof TimestampNTZType
            ? "TIMESTAMP_NTZ"
            : "TIMESTAMP";
    return name
        + "("
        + String.join(", ", arguments)
        + (arguments.size() == 2 ? ", " + keyword + " '1970-01-01 00:00:00')" : ")");
  }

  private static Expression bucket(Invocation call) {
    if (!call.kind(0).isAnsiInterval() && call.kind(0) != Kind.NULL) {
      throw call.unexpectedType(0, "an interval");
    }
    for (int i = 1; i < call.count(); i++) {
      if (call.kind(i) == Kind.TIME) {
        throw call.unexpectedType(i, "a timestamp");
      }
    }
    boolean followsOrigin =
        call.kind(1) == Kind.NULL && call.count() == 3 && call.kind(2).isWallClock();
    Expression time =
        followsOrigin ? call.argument(1, call.type(2)) : DateTimeArguments.timestamp(call, 1);
    Zone zone = DateTimeArguments.zone(call, time.type());
    Object given = call.constant(0, call.type(0));
    Object start = call.count() == 3 ? call.constant(2, time.type()) : (Object) zone.toInstant(0);
    if (!(given instanceof Number length && start instanceof Long origin)) {
      return Literal.ofNull(time.type());
    }
    long width = length.longValue();
    if (width <= 0) {
      throw CallErrors.mismatch(
          "VALUE_OUT_OF_RANGE", "The width of `time_bucket` must be positive.");
    }
    boolean monthly = call.kind(0) == Kind.YEAR_MONTH_INTERVAL;
    DateTimeUnit unit = monthly ? DateTimeUnit.MONTH : DateTimeUnit.MICROSECOND;
    return IntegerLoops.unary(
        call.returning(time.type(), time, call.argument(0), new Literal(origin, time.type())),
        instant -> {
          if (!monthly && width < Micros.DAY) {
            return instant - Math.floorMod(Intervals.minus(instant, origin), width);
          }
          // Days and months vary in length, so start from a bucket that is too late, and step back.
          long index =
              Math.floorDiv(
                      unit.between(zone.toWallClock(origin), zone.toWallClock(instant)), width)
                  + 1;
          long bucket;
          do {
            long distance = Intervals.times(index--, width);
            bucket =
                monthly
                    ? Timestamps.addMonths(origin, distance, zone)
                    : Timestamps.addDayTime(origin, distance, zone);
          } while (bucket > instant);
          return bucket;
        });
  }

  /** The array of the windows that hold a timestamp; a query has a row for each. */
  private static Expression windows(Invocation call) {
    Expression time =
        call.type(0) instanceof StructType
            ? windowTime(call)
            : DateTimeArguments.timestamp(call, 0);
    long length = duration(call, 1);
    long slide = call.count() > 2 ? duration(call, 2) : length;
    long offset = call.count() > 3 ? duration(call, 3) : 0;
    if (slide <= 0 || slide > length || Math.abs(offset) >= slide) {
      throw CallErrors.mismatch(
          "PARAMETER_CONSTRAINT_VIOLATION",
          "A window must slide by a positive time no longer than itself, and be offset by less than that.");
    }
    DataType window = new StructType().add("start", time.type()).add("end", time.type());
    return call.returning(
            new ArrayType(window, false),
            time,
            Literal.of(length),
            Literal.of(slide),
            Literal.of(offset))
        .rows(
            (in, row, out) -> {
              long instant = in[0].getLong(row);
              StructVector windows = (StructVector) ((ListVector) out).elements();
              for (long start = instant - Math.floorMod(instant - offset, slide);
                  instant - start < length;
                  start -= slide) {
                ((FixedVector) windows.field(0)).appendLong(start);
                ((FixedVector) windows.field(1)).appendLong(Timestamps.add(start, length, 1));
                windows.endValues(1);
              }
              ((ListVector) out).endValue();
            });
  }

  /** From a timestamp to a gap later. */
  private static Expression session(Invocation written) {
    Invocation call = written.as("session_window");
    Expression time =
        call.type(0) instanceof StructType
            ? windowTime(call)
            : DateTimeArguments.timestamp(call, 0);
    Expression gap =
        call.kind(1) == Kind.STRING
            ? call.cast(call.argument(1), DataTypes.CalendarIntervalType)
            : call.argument(1);
    if (!Kind.of(gap.type()).isAnsiInterval() && !(gap.type() instanceof CalendarIntervalType)) {
      throw call.unexpectedType(1, "a duration, such as '10 minutes'");
    }
    return call.invoke(
        "named_struct", Literal.of("start"), time, Literal.of("end"), call.invoke("+", time, gap));
  }

  private static long duration(Invocation call, int position) {
    Object given = call.constant(position, call.type(position));
    if (given instanceof String text) {
      IntervalValue span = IntervalText.parseCalendar(text);
      if (span.months() == 0) {
        return Intervals.plus(Intervals.times(span.days(), Micros.DAY), span.microseconds());
      }
    } else if (given instanceof Number micros
        && (call.kind(position).isIntegral() || call.kind(position) == Kind.DAY_TIME_INTERVAL)) {
      return micros.longValue();
    }
    throw call.as("window")
        .unexpectedType(position, "a duration without months, such as '10 minutes'");
  }

  private static Expression windowTime(Invocation call) {
    if (!(call.type(0) instanceof StructType window
        && window.size() == 2
        && window.last().name().equals("end")
        && Kind.of(window.last().dataType()).isDatetime()
        && !(window.last().dataType() instanceof DateType))) {
      throw call.unexpectedType(0, "a window");
    }
    Expression end = new Field(call.argument(0), 1);
    return IntegerLoops.unary(
        call.as("window_time").returning(end.type(), end).infallible(), instant -> instant - 1);
  }
}
