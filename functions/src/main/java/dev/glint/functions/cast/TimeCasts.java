package dev.glint.functions.cast;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Zone;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Casts among dates, timestamps and intervals, and between them and numbers. */
final class TimeCasts {
  private TimeCasts() {}

  static Expression cast(Expression value, CastImplementation cast) {
    if (cast.source().isAnsiInterval()) {
      return fromInterval(value, cast);
    }
    if (cast.target().isAnsiInterval()) {
      return toInterval(value, cast);
    }
    if (!cast.source().isDatetime()) {
      return toTimestamp(value, cast);
    }
    return cast.target().isDatetime() ? betweenDatetimes(value, cast) : toNumber(value, cast);
  }

  private static Expression betweenDatetimes(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    boolean zoned = cast.source() == Kind.TIMESTAMP || cast.target() == Kind.TIMESTAMP;
    Zone zone = zoned ? cast.zone() : Zone.UTC;
    EvalMode mode = cast.mode().strict();
    if (cast.target() == Kind.DATE) {
      return IntegerLoops.unary(call.infallible(), micros -> zone.toDate(micros));
    }
    if (cast.source() == Kind.DATE) {
      return IntegerLoops.unary(call, mode, days -> zone.startOfDay((int) days));
    }
    return cast.source() == Kind.TIMESTAMP
        ? IntegerLoops.unary(call, mode, micros -> zone.toWallClock(micros))
        : IntegerLoops.unary(call, mode, micros -> zone.toInstant(micros));
  }

  private static Expression toNumber(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    if (cast.source() == Kind.DATE) {
      return Literal.ofNull(cast.to());
    }
    return switch (cast.target()) {
      case BOOLEAN -> IntegerLoops.unary(call.infallible(), micros -> micros == 0 ? 0 : 1);
      case LONG ->
          IntegerLoops.unary(call.infallible(), micros -> Math.floorDiv(micros, Micros.SECOND));
      case DOUBLE ->
          call.infallible()
              .fixed(
                  (in, out, count) -> {
                    for (int row = 0; row < count; row++) {
                      NumericVectors.putFloating(
                          out, row, (double) in[0].getLong(row) / Micros.SECOND);
                    }
                  });
      case FLOAT, DECIMAL -> cast.step(cast.step(value, DataTypes.DoubleType), cast.to());
      case BYTE, SHORT, INT -> {
        int width = Layout.of(cast.to()).width();
        yield IntegerLoops.unary(
            call,
            cast.mode(),
            micros -> {
              long seconds = Math.floorDiv(micros, Micros.SECOND);
              if (!IntegerLoops.fits(seconds, width)) {
                throw cast.overflow(micros);
              }
              return seconds;
            });
      }
      default -> throw cast.target().unexpected();
    };
  }

  private static Expression toTimestamp(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    return switch (cast.source()) {
      case BOOLEAN -> IntegerLoops.unary(call.infallible(), truth -> truth);
      case DECIMAL ->
          call.infallible()
              .values(seconds -> ((BigDecimal) seconds[0]).movePointRight(6).longValue());
      case FLOAT, DOUBLE ->
          cast.mode()
              .values(
                  call,
                  seconds -> {
                    double given = ((Number) seconds[0]).doubleValue();
                    if (!Double.isFinite(given)) {
                      throw cast.malformed(seconds[0]);
                    }
                    if (cast.mode() != EvalMode.LEGACY
                        && Math.abs(given * Micros.SECOND) > 0x1p63) {
                      throw cast.overflow(seconds[0]);
                    }
                    return (long) (given * Micros.SECOND);
                  });
      case BYTE, SHORT, INT, LONG ->
          IntegerLoops.unary(
              call.infallible(),
              seconds -> java.util.concurrent.TimeUnit.SECONDS.toMicros(seconds));
      default -> throw cast.source().unexpected();
    };
  }

  /** The months or microseconds of an interval type's last field, which a number counts. */
  private static long unit(DataType interval) {
    if (interval instanceof DayTimeIntervalType type) {
      return Micros.ofField(type.endField());
    }
    return ((YearMonthIntervalType) interval).endField() == YearMonthIntervalType.YEAR ? 12 : 1;
  }

  private static Expression fromInterval(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    if (cast.target().isAnsiInterval()) {
      long kept = unit(cast.to()) == Micros.SECOND ? 1 : unit(cast.to());
      return IntegerLoops.unary(call.infallible(), length -> length - length % kept);
    }
    long unit = unit(cast.from());
    int width = Layout.of(cast.to()).width();
    return cast.mode()
        .strict()
        .values(
            call,
            interval -> {
              long length = ((Number) interval[0]).longValue();
              Object number =
                  IntegerLoops.fits(length / unit, Math.min(width, 8)) ? length / unit : null;
              if (cast.to() instanceof DecimalType type) {
                BigDecimal count =
                    unit == Micros.SECOND
                        ? BigDecimal.valueOf(length, 6)
                        : BigDecimal.valueOf(length / unit);
                number = Decimals.fit(count, type.precision(), type.scale());
              }
              if (number == null) {
                throw cast.overflow(interval[0]);
              }
              return number;
            });
  }

  private static Expression toInterval(Expression value, CastImplementation cast) {
    BigDecimal unit = BigDecimal.valueOf(unit(cast.to()));
    int bits = 8 * Layout.of(cast.to()).width();
    return cast.mode()
        .strict()
        .values(
            cast.call(value),
            count -> {
              BigInteger length =
                  NumericVectors.exact(count[0])
                      .multiply(unit)
                      .setScale(0, RoundingMode.HALF_UP)
                      .unscaledValue();
              if (length.bitLength() >= bits) {
                throw cast.overflow(count[0]);
              }
              return length.longValue();
            });
  }
}
