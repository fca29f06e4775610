package dev.glint.functions.cast;

import dev.glint.error.SqlError;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.kernel.EvalMode;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.functions.kernel.NumericVectors;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Decimals;
import dev.glint.types.Int128;
import dev.glint.types.IntervalText;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.math.BigDecimal;

/** Casts from strings; one instance serves one task. */
final class FromText implements Evaluator {
  private final CastImplementation cast;
  private final Kind target;
  private final Zone zone;
  private final Evaluator input;
  private final FixedVector out;
  private final Int128 decimal = new Int128();
  private byte[] text = new byte[64];

  private FromText(CastImplementation cast, Evaluator input, Arena arena) {
    this.cast = cast;
    this.target = cast.target();
    this.zone = target == Kind.TIMESTAMP ? cast.zone() : Zone.UTC;
    this.input = input;
    this.out = new FixedVector(cast.to(), arena);
  }

  static Expression cast(Expression value, CastImplementation cast) {
    CallBuilder call = cast.call(value);
    if (cast.to() instanceof YearMonthIntervalType type) {
      return cast.mode()
          .strict()
          .values(call, text -> IntervalText.parseYearMonth((String) text[0], type));
    }
    if (cast.to() instanceof DayTimeIntervalType type) {
      return cast.mode()
          .strict()
          .values(call, text -> IntervalText.parseDayTime((String) text[0], type));
    }
    if (cast.target() == Kind.CALENDAR_INTERVAL) {
      return EvalMode.TRY.values(call, text -> IntervalText.parseCalendar((String) text[0]));
    }
    return cast.mode()
        .fallible(call)
        .bound(
            (bound, binder) ->
                new FromText(cast, binder.evaluator(bound.arguments().get(0)), binder.arena()));
  }

  @Override
  public Vector evaluate(Batch batch) {
    Vector values = input.evaluate(batch);
    BytesVector strings = (BytesVector) values.base();
    out.resize(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      int index = values.index(row);
      if (strings.isNull(index)) {
        out.setNull(row);
        continue;
      }
      int length = strings.length(index);
      if (length > text.length) {
        text = new byte[length];
      }
      Memory.copy(strings.address(index), text, 0, length);
      if (!parse(length, row)) {
        cast.mode().reject(out, row, () -> error(strings.getString(index)));
      }
    }
    return out;
  }

  private boolean parse(int length, int row) {
    return switch (target.family()) {
      case BOOLEAN -> {
        int truth = NumberText.parseBoolean(text, 0, length);
        IntegerLoops.put(out, row, truth & 1);
        yield truth >= 0;
      }
      case FLOATING -> {
        double value =
            target == Kind.FLOAT
                ? NumberText.parseFloat(text, 0, length)
                : NumberText.parseDouble(text, 0, length);
        NumericVectors.putFloating(out, row, value);
        yield !Double.isNaN(value) || NumberText.isNaN(text, 0, length);
      }
      case DECIMAL -> parseDecimal(length, row);
      case DATE -> put(row, DateTimeText.parseDate(text, 0, length));
      case TIME -> put(row, TimesOfDay.truncate(TimesOfDay.parse(text, 0, length), cast.to()));
      case ANY_TIMESTAMP ->
          put(
              row,
              target.isWallClock()
                  ? DateTimeText.parseTimestampNtz(text, 0, length)
                  : DateTimeText.parseTimestamp(text, 0, length, zone));
      case INTEGRAL -> {
        boolean lax = cast.mode() == EvalMode.LEGACY;
        long value = NumberText.parseLong(text, 0, length, lax, NumberText.INVALID);
        yield (put(row, value) || NumberText.parseLong(text, 0, length, lax, 0) != 0)
            && IntegerLoops.fits(value, out.layout().width());
      }
      default -> throw target.unexpected();
    };
  }

  private boolean put(int row, long value) {
    IntegerLoops.put(out, row, value);
    return value != NumberText.INVALID;
  }

  private boolean parseDecimal(int length, int row) {
    DecimalType type = (DecimalType) cast.to();
    boolean parsed;
    if (out.layout() == Layout.INT64) {
      decimal.set(NumberText.parseDecimal(text, 0, length, type.precision(), type.scale()));
      parsed = decimal.low() != NumberText.INVALID;
    } else {
      parsed = decimal.parse(text, 0, length, type.scale()) && decimal.fits(type.precision());
    }
    if (!parsed) {
      BigDecimal exact = NumberText.parseBigDecimal(text, 0, length);
      BigDecimal fitted =
          exact == null ? null : Decimals.fit(exact, type.precision(), type.scale());
      if (fitted == null) {
        return false;
      }
      decimal.set(fitted.unscaledValue());
    }
    NumericVectors.store(out, row, decimal);
    return true;
  }

  private SqlError error(String value) {
    BigDecimal number = target == Kind.DECIMAL ? NumberText.parseBigDecimal(value) : null;
    if (number == null) {
      return cast.malformed(value);
    }
    return (long) number.precision() - number.scale() > DecimalType.MAX_PRECISION
        ? ValueErrors.tooManyDigits(value)
        : cast.overflow(value);
  }
}
