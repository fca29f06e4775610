package dev.glint.functions.arithmetic;

import dev.glint.error.DateTimeErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.CalendarIntervalType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Dates;
import dev.glint.types.IntervalValue;
import dev.glint.types.Intervals;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Timestamps;
import dev.glint.types.TypeCoercion;
import dev.glint.types.Zone;
import java.time.LocalDate;
import java.time.Period;
import org.jspecify.annotations.Nullable;

/** The operators, where an operand is a date, a time, a timestamp or an interval. */
record TimeArithmetic(ArithmeticOperator operator, EvalMode mode, Semantics semantics) {
  Expression resolve(Expression left, Expression right) {
    Expression result =
        kind(left) == Kind.TIME || kind(right) == Kind.TIME
            ? withTimeOfDay(left, right)
            : switch (operator) {
              case ADD ->
                  rank(left) >= rank(right)
                      ? move(left, right)
                      : move(/* start= */ right, /* amount= */ left);
              case SUBTRACT -> subtract(left, right);
              case MULTIPLY ->
                  isInterval(left)
                      ? scale(left, right)
                      : scale(/* interval= */ right, /* factor= */ left);
              case DIVIDE -> scale(left, right);
              case QUOTIENT -> quotient(left, right);
              default -> null;
            };
    if (result == null) {
      throw operator.mismatch(left.type(), right.type());
    }
    return result;
  }

  private static Kind kind(Expression operand) {
    return Kind.of(operand.type());
  }

  private static boolean isInterval(Expression operand) {
    return kind(operand).isInterval();
  }

  /** Of the operands of a sum, the one of higher rank is moved by the other. */
  private static int rank(Expression operand) {
    return kind(operand).isDatetime() ? 2 : kind(operand) == Kind.STRING ? 1 : 0;
  }

  private Expression cast(Expression value, DataType type) {
    return Casts.cast(value, type, semantics);
  }

  private CallBuilder call(DataType type, Expression left, Expression right) {
    return operator.call(mode, semantics, type, left, right);
  }

  private @Nullable Expression subtract(Expression left, Expression right) {
    Kind a = kind(left);
    Kind b = kind(right);
    boolean points =
        (a.isDatetime() || a == Kind.STRING || a == Kind.NULL)
            && (b.isDatetime() || b == Kind.STRING || b == Kind.NULL);
    if (!points) {
      return move(left, right);
    }
    if (!semantics.ansi() && (b == Kind.STRING || (a == Kind.STRING && b != Kind.DATE))) {
      return null;
    }
    DataType type =
        a.isWallClock() || b.isWallClock()
            ? DataTypes.TimestampNTZType
            : a == Kind.TIMESTAMP || b == Kind.TIMESTAMP
                ? DataTypes.TimestampType
                : DataTypes.DateType;
    if (semantics.flag("spark.sql.legacy.interval.enabled", false)) {
      return mode.strict()
          .values(
              call(DataTypes.CalendarIntervalType, cast(left, type), cast(right, type)),
              values -> calendarSpan(values[1], values[0]));
    }
    if (type instanceof DateType) {
      DataType days = new DayTimeIntervalType(DayTimeIntervalType.DAY, DayTimeIntervalType.DAY);
      return IntegerLoops.binary(
          call(days, cast(left, type), cast(right, type)),
          mode.strict(),
          (end, start) -> Intervals.times(end - start, Micros.DAY));
    }
    Zone zone = zone(type);
    return IntegerLoops.binary(
        call(DataTypes.createDayTimeIntervalType(), cast(left, type), cast(right, type)),
        mode.strict(),
        (end, start) -> Intervals.minus(zone.toWallClock(end), zone.toWallClock(start)));
  }

  /** The difference of two times, or a time that is moved within its day. */
  private @Nullable Expression withTimeOfDay(Expression left, Expression right) {
    if (operator == ArithmeticOperator.ADD) {
      return kind(left) == Kind.TIME ? moveTime(left, right, 1) : moveTime(right, left, 1);
    } else if (operator != ArithmeticOperator.SUBTRACT) {
      return null;
    } else if (kind(right) == Kind.DAY_TIME_INTERVAL) {
      return moveTime(left, right, -1);
    }
    Expression end = asTime(left);
    Expression start = asTime(right);
    DataType type = new DayTimeIntervalType(DayTimeIntervalType.HOUR, DayTimeIntervalType.SECOND);
    return end == null || start == null
        ? null
        : IntegerLoops.binary(
            call(type, end, start).infallible(),
            (to, from) -> (to - from) / TimesOfDay.MICROSECOND);
  }

  private @Nullable Expression asTime(Expression value) {
    return kind(value) == Kind.TIME ? value : Casts.implicit(value, TimeType.apply(), semantics);
  }

  private @Nullable Expression moveTime(Expression time, Expression amount, long sign) {
    Expression span =
        kind(amount) == Kind.NULL ? cast(amount, DataTypes.createDayTimeIntervalType()) : amount;
    if (!(span.type() instanceof DayTimeIntervalType interval)) {
      return null;
    }
    int digits = interval.endField() == DayTimeIntervalType.SECOND ? TimeType.DEFAULT_PRECISION : 0;
    TimeType type = new TimeType(Math.max(((TimeType) time.type()).precision(), digits));
    return IntegerLoops.binary(
        call(type, time, span),
        mode.strict(),
        (nanos, micros) -> {
          long moved = nanos + sign * micros * TimesOfDay.MICROSECOND;
          if (micros <= -Micros.DAY || micros >= Micros.DAY || !TimesOfDay.isValid(moved)) {
            throw DateTimeErrors.overflow(
                "move TIME '" + TimesOfDay.format(nanos) + "' past midnight");
          }
          return moved;
        });
  }

  /** Months and days between dates, or microseconds between timestamps. */
  private static IntervalValue calendarSpan(Object start, Object end) {
    if (start instanceof Integer days) {
      Period period =
          Period.between(LocalDate.ofEpochDay(days), LocalDate.ofEpochDay((Integer) end));
      return new IntervalValue(period.getYears() * 12 + period.getMonths(), period.getDays(), 0);
    }
    return new IntervalValue(0, 0, Intervals.minus((Long) end, (Long) start));
  }

  private Zone zone(DataType type) {
    return Kind.of(type).zone(Zone.of(semantics.zone()));
  }

  /** Adds or subtracts an interval or a count of days. */
  private @Nullable Expression move(Expression start, Expression amount) {
    Kind point = kind(start);
    Kind by = kind(amount);
    if (point == Kind.STRING) {
      Expression moved =
          by == Kind.DAY_TIME_INTERVAL || by == Kind.CALENDAR_INTERVAL
              ? move(cast(start, DataTypes.TimestampType), amount)
              : null;
      return moved == null ? null : cast(moved, DataTypes.StringType);
    }
    if (!point.isDatetime()) {
      return combine(start, amount);
    }
    if (by == Kind.NULL) {
      return move(start, cast(amount, DataTypes.createDayTimeIntervalType()));
    }
    long sign = operator == ArithmeticOperator.ADD ? 1 : -1;
    if (point == Kind.DATE) {
      return moveDate(start, amount, sign);
    }
    if (!by.isInterval()) {
      return null;
    }
    Zone zone = zone(start.type());
    CallBuilder call = call(start.type(), start, amount);
    return switch (by) {
      case YEAR_MONTH_INTERVAL ->
          IntegerLoops.binary(
              call,
              mode.strict(),
              (time, months) -> Timestamps.addMonths(time, sign * months, zone));
      case DAY_TIME_INTERVAL ->
          IntegerLoops.binary(
              call,
              mode.strict(),
              (time, micros) -> Timestamps.addDayTime(time, Intervals.times(micros, sign), zone));
      case CALENDAR_INTERVAL ->
          mode.strict()
              .values(
                  call,
                  values ->
                      Timestamps.add(
                          (Long) values[0],
                          Intervals.multiply((IntervalValue) values[1], (double) sign),
                          zone));
      default -> throw by.unexpected();
    };
  }

  private @Nullable Expression moveDate(Expression date, Expression amount, long sign) {
    Kind by = kind(amount);
    if (by == Kind.LONG || !(by.isIntegral() || by.isInterval())) {
      return null;
    }
    CallBuilder call = call(DataTypes.DateType, date, amount);
    return switch (by) {
      case BYTE, SHORT, INT ->
          IntegerLoops.binary(call, mode.strict(), (day, days) -> Dates.addDays(day, sign * days));
      case YEAR_MONTH_INTERVAL ->
          IntegerLoops.binary(
              call, mode.strict(), (day, months) -> Dates.addMonths((int) day, sign * months));
      case DAY_TIME_INTERVAL ->
          ((DayTimeIntervalType) amount.type()).endField() == DayTimeIntervalType.DAY
              ? IntegerLoops.binary(
                  call,
                  mode.strict(),
                  (day, micros) -> Dates.addDays(day, sign * (micros / Micros.DAY)))
              : move(cast(date, DataTypes.TimestampType), amount);
      case CALENDAR_INTERVAL -> {
        Zone zone = Zone.of(semantics.zone());
        boolean wholeDaysOnly = semantics.ansi();
        yield mode.strict()
            .values(
                call,
                values -> {
                  IntervalValue span = Intervals.multiply((IntervalValue) values[1], (double) sign);
                  if (wholeDaysOnly && span.microseconds() != 0) {
                    throw DateTimeErrors.timeAddedToDate();
                  }
                  return zone.toDate(
                      Timestamps.add(zone.startOfDay((Integer) values[0]), span, zone));
                });
      }
      default -> throw by.unexpected();
    };
  }

  /** The sum or difference of two intervals. */
  private @Nullable Expression combine(Expression left, Expression right) {
    DataType type = TypeCoercion.tightest(left.type(), right.type(), true);
    if (type == null) {
      return null;
    }
    CallBuilder call = call(type, cast(left, type), cast(right, type));
    if (type instanceof CalendarIntervalType) {
      boolean adds = operator == ArithmeticOperator.ADD;
      return mode.strict()
          .values(
              call,
              spans ->
                  adds
                      ? Intervals.add((IntervalValue) spans[0], (IntervalValue) spans[1])
                      : Intervals.subtract((IntervalValue) spans[0], (IntervalValue) spans[1]));
    }
    return mode.strict().fallible(call).fixed(new IntegerKernel(operator, mode.strict()));
  }

  private @Nullable Expression quotient(Expression left, Expression right) {
    DataType type = TypeCoercion.tightest(left.type(), right.type(), true);
    if (type == null || !Kind.of(type).isAnsiInterval()) {
      return null;
    }
    return mode.fallible(call(DataTypes.LongType, cast(left, type), cast(right, type)))
        .fixed(new IntegerKernel(operator, mode));
  }

  private @Nullable Expression scale(Expression interval, Expression factor) {
    Kind kind = kind(interval);
    Kind by = kind(factor);
    if (!isInterval(interval) || !(by.isNumeric() || by == Kind.STRING || by == Kind.NULL)) {
      return null;
    }
    boolean divides = operator == ArithmeticOperator.DIVIDE;
    Expression number =
        by.isNumeric() && kind.isAnsiInterval() ? factor : cast(factor, DataTypes.DoubleType);
    if (kind == Kind.CALENDAR_INTERVAL) {
      return mode.values(
          call(interval.type(), interval, number),
          values ->
              divides
                  ? Intervals.divide((IntervalValue) values[0], (Double) values[1])
                  : Intervals.multiply((IntervalValue) values[0], (Double) values[1]));
    }
    DataType type =
        kind == Kind.YEAR_MONTH_INTERVAL
            ? DataTypes.createYearMonthIntervalType()
            : DataTypes.createDayTimeIntervalType();
    int width = Layout.of(type).width();
    return mode.strict()
        .values(
            call(type, interval, number),
            values -> {
              long length =
                  Intervals.scale(((Number) values[0]).longValue(), (Number) values[1], divides);
              if (!IntegerLoops.fits(length, width)) {
                throw DateTimeErrors.intervalOverflow();
              }
              return length;
            });
  }
}
