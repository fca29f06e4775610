package dev.glint.functions.datetime;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Memory;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.CalendarIntervalType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.types.Dates;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A field of a date, a timestamp or an interval, and the names that EXTRACT knows it by. */
enum DateTimeField implements Declaration.Resolver {
  YEAR("y", "years", "yr", "yrs"),
  YEAROFWEEK,
  QUARTER("qtr"),
  MONTH("mon", "mons", "months"),
  WEEK("w", "weeks"),
  DAY("d", "days"),
  DAYOFWEEK("dow"),
  DAYOFWEEK_ISO("dow_iso"),
  DOY,
  HOUR("h", "hours", "hr", "hrs"),
  MINUTE("m", "min", "mins", "minutes"),
  /** With its fraction. */
  SECOND("s", "sec", "seconds", "secs");

  private static final DataType SECONDS = new DecimalType(8, 6);
  private final List<String> aliases;

  DateTimeField(String... aliases) {
    this.aliases = List.of(aliases);
  }

  static @Nullable DateTimeField named(String name) {
    return Arrays.stream(values())
        .filter(
            part ->
                part.name().equalsIgnoreCase(name)
                    || part.aliases.contains(name.toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElse(null);
  }

  @Override
  public Expression resolve(Invocation call) {
    return ofDatetime(call, 0);
  }

  private CallBuilder call(Invocation call, DataType type, Expression source) {
    return call.as(this == SECOND ? "exact_second" : name().toLowerCase(Locale.ROOT))
        .returning(this == SECOND ? SECONDS : type, source)
        .infallible();
  }

  Expression ofDatetime(Invocation call, int position) {
    if (compareTo(HOUR) >= 0 && call.kind(position) == Kind.TIME) {
      return IntegerLoops.unary(
          call(call, DataTypes.IntegerType, call.argument(position)),
          nanos -> ofTime(nanos / TimesOfDay.MICROSECOND));
    } else if (compareTo(HOUR) >= 0) {
      Expression time = DateTimeArguments.timestamp(call, position);
      DateTimeArguments.readsWallClock(time);
      Zone zone = DateTimeArguments.zone(call, time.type());
      return IntegerLoops.unary(
          call(call, DataTypes.IntegerType, time),
          micros ->
              ofTime(
                  Micros.timeOfDay(
                      micros % Micros.DAY + zone.offsetSeconds(micros) * Micros.SECOND)));
    }
    CallBuilder builder = call(call, DataTypes.IntegerType, DateTimeArguments.date(call, position));
    return switch (this) {
      case YEAR ->
          builder.fixed(
              (in, out, count) ->
                  civil(in[0].address(), Dates.YEAR_SHIFT, -1, out.address(), count));
      case MONTH ->
          builder.fixed(
              (in, out, count) ->
                  civil(in[0].address(), Dates.MONTH_SHIFT, 15, out.address(), count));
      case DAY ->
          builder.fixed((in, out, count) -> civil(in[0].address(), 0, 31, out.address(), count));
      default -> IntegerLoops.unary(builder, days -> ofDate((int) days));
    };
  }

  private static void civil(long from, int shift, int mask, long to, int count) {
    for (int row = 0; row < count; row++) {
      Memory.putInt(
          to + 4L * row, (int) (Dates.civil(Memory.getInt(from + 4L * row)) >> shift) & mask);
    }
  }

  private int ofDate(int days) {
    return switch (this) {
      case YEAROFWEEK -> Dates.yearOfWeek(days);
      case QUARTER -> Dates.quarter(days);
      case WEEK -> Dates.weekOfYear(days);
      case DAYOFWEEK -> Dates.dayOfWeek(days);
      case DAYOFWEEK_ISO -> Dates.weekday(days) + 1;
      default -> Dates.dayOfYear(days);
    };
  }

  private long ofTime(long micros) {
    return switch (this) {
      case HOUR -> micros % Micros.DAY / Micros.HOUR;
      case MINUTE -> micros % Micros.HOUR / Micros.MINUTE;
      default -> micros % Micros.MINUTE;
    };
  }

  /** Null if a TIME has no such field. The seconds have the digits of its type. */
  @Nullable Expression ofTimeOfDay(Invocation call, int position, TimeType type) {
    if (this != SECOND) {
      return compareTo(HOUR) < 0 ? null : ofDatetime(call, position);
    }
    long step = TimesOfDay.step(type);
    DataType seconds = new DecimalType(2 + type.precision(), type.precision());
    return IntegerLoops.unary(
        call.as("exact_second").returning(seconds, call.argument(position)).infallible(),
        nanos -> nanos % (60 * TimesOfDay.SECOND) / step);
  }

  /** Null if such an interval has no such field. */
  @Nullable Expression ofInterval(Invocation call, Expression interval) {
    CallBuilder builder =
        call(
            call,
            this == YEAR || this == DAY ? DataTypes.IntegerType : DataTypes.ByteType,
            interval);
    boolean monthly = this == YEAR || this == MONTH;
    if (!monthly && this != DAY && compareTo(HOUR) < 0) {
      return null;
    }
    if (interval.type() instanceof CalendarIntervalType) {
      return builder.fixed(
          (in, out, count) -> {
            for (int row = 0; row < count; row++) {
              long months = in[0].getLow(row) << 32 >> 32;
              long days = this == DAY ? in[0].getLow(row) >> 32 : 0;
              IntegerLoops.put(out, row, days + ofLength(monthly ? months : in[0].getHigh(row)));
            }
          });
    }
    return monthly == interval.type() instanceof YearMonthIntervalType
        ? IntegerLoops.unary(builder, this::ofLength)
        : null;
  }

  private long ofLength(long length) {
    return switch (this) {
      case YEAR -> length / 12;
      case MONTH -> length % 12;
      case DAY -> length / Micros.DAY;
      default -> ofTime(length);
    };
  }
}
