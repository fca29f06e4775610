package dev.glint.functions.cast;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.util.List;

/** Casts between TIME and timestamps, numbers of seconds, and other precisions. */
final class TimeOfDayCasts {
  private static final DataType SECONDS = new DecimalType(14, TimeType.MAX_PRECISION);

  private TimeOfDayCasts() {}

  static Expression cast(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    if (cast.target() == Kind.TIME) {
      long step = TimesOfDay.step(cast.to());
      if (cast.source() == Kind.TIME) {
        return IntegerLoops.unary(call.infallible(), nanos -> nanos - nanos % step);
      }
      Zone zone = cast.source().zone(cast.zone());
      return IntegerLoops.unary(
          call.infallible(),
          micros -> {
            long wallClock = micros % Micros.DAY + zone.offsetSeconds(micros) * Micros.SECOND;
            return Micros.timeOfDay(wallClock) * TimesOfDay.MICROSECOND / step * step;
          });
    } else if (cast.target().isTimestamp()) {
      return cast.step(today(value, cast), cast.to());
    } else if (cast.target() == Kind.DECIMAL) {
      CastImplementation exact =
          new CastImplementation(cast.from(), SECONDS, cast.mode(), cast.semantics());
      return cast.step(
          IntegerLoops.unary(exact.call(value).infallible(), nanos -> nanos), cast.to());
    }
    int width = Layout.of(cast.to()).width();
    return IntegerLoops.unary(
        call,
        cast.mode(),
        nanos -> {
          if (!IntegerLoops.fits(nanos / TimesOfDay.SECOND, width)) {
            throw cast.overflow(nanos);
          }
          return nanos / TimesOfDay.SECOND;
        });
  }

  /** The time on the day on which the query started. */
  private static Expression today(Expression time, CastImplementation cast) {
    List<Expression> parts = List.of(cast.step(QueryTime.INSTANCE, DataTypes.DateType), time);
    return IntegerLoops.binary(
        new CallBuilder("on_date", "", DataTypes.TimestampNTZType, parts).infallible(),
        (days, nanos) -> days * Micros.DAY + nanos / TimesOfDay.MICROSECOND);
  }
}
