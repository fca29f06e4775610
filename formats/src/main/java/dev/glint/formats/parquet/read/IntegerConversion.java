package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation.Meaning;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads stored integers as integers of any width, dates, times, timestamps, intervals or doubles.
 *
 * @param mask clears the sign that an unsigned 32-bit value is widened with
 * @param mapping from the stored unit and calendar to those of the type, or null if they agree
 */
record IntegerConversion(long mask, @Nullable LongUnaryOperator mapping)
    implements StoredValueConversion {
  static final StoredValueConversion AS_SIGNED = new IntegerConversion(-1, null);

  static @Nullable StoredValueConversion find(
      ParquetField.Leaf leaf, DataType wanted, CalendarRebase calendars) {
    LogicalTypeAnnotation annotation = leaf.annotation();
    Meaning meaning = annotation.meaning();
    boolean narrow = leaf.type() == PhysicalType.INT32;
    boolean plain =
        meaning == Meaning.NONE || meaning == Meaning.UNKNOWN || meaning == Meaning.SIGNED;
    StoredValueConversion same =
        Layout.of(wanted).width() == leaf.width() ? StoredValueConversion.NONE : AS_SIGNED;
    Kind kind = Kind.of(wanted);
    if (meaning == Meaning.UNSIGNED) {
      boolean fits = narrow && (kind.isIntegral() || kind == Kind.DOUBLE);
      return fits ? new IntegerConversion(0xFFFF_FFFFL, null) : null;
    }
    return switch (kind.family()) {
      case INTEGRAL -> annotation.scale() == 0 && (narrow || kind == Kind.LONG) ? same : null;
      case FLOATING -> kind == Kind.DOUBLE && plain && narrow ? AS_SIGNED : null;
      case ANSI_INTERVAL -> {
        if (kind == Kind.YEAR_MONTH_INTERVAL) {
          yield plain && narrow ? same : null;
        }
        if (meaning == Meaning.TIME) {
          yield mapped(stored -> micros(stored, annotation.size()));
        }
        yield plain && !narrow ? same : null;
      }
      case DATE -> {
        if (!narrow || !(plain || meaning == Meaning.DATE)) {
          yield null;
        }
        yield calendars.movesDates() ? mapped(calendars::day) : same;
      }
      case ANY_TIMESTAMP -> timestamp(annotation, kind, calendars);
      case TIME ->
          meaning == Meaning.TIME ? timeOfDay(annotation.size(), TimesOfDay.step(wanted)) : null;
      case NULL, BOOLEAN, DECIMAL, STRING, BINARY, CALENDAR_INTERVAL, VARIANT, ARRAY, MAP, STRUCT ->
          null;
    };
  }

  private static @Nullable StoredValueConversion timestamp(
      LogicalTypeAnnotation annotation, Kind kind, CalendarRebase calendars) {
    int digits = annotation.size();
    if (annotation.meaning() == Meaning.DATE && kind.isWallClock()) {
      return mapped(stored -> times(calendars.day(stored), Micros.DAY));
    } else if (annotation.meaning() != Meaning.INSTANT
        && annotation.meaning() != Meaning.WALL_CLOCK) {
      return null;
    } else if (kind == Kind.TIMESTAMP && calendars.movesDates()) {
      return mapped(stored -> calendars.instant(micros(stored, digits)));
    }
    return digits == 6 ? StoredValueConversion.NONE : mapped(stored -> micros(stored, digits));
  }

  private static StoredValueConversion timeOfDay(int digits, long step) {
    long unit = Decimals.powerOfTen(TimeType.MAX_PRECISION - digits);
    long day = TimesOfDay.DAY / unit;
    return mapped(
        stored -> {
          Unreadable.unless(
              stored >= 0 && stored < day,
              "a time of day is out of range; read it as INTERVAL HOUR TO SECOND");
          return step <= unit ? stored * unit : stored * unit / step * step;
        });
  }

  private static StoredValueConversion mapped(LongUnaryOperator mapping) {
    return new IntegerConversion(-1, mapping);
  }

  private static long micros(long stored, int digits) {
    return digits == 9 ? Math.floorDiv(stored, 1000) : digits == 3 ? times(stored, 1000) : stored;
  }

  private static long times(long value, long factor) {
    long product = value * factor;
    Unreadable.unless(
        Math.multiplyHigh(value, factor) == product >> 63, "a timestamp is out of range");
    return product;
  }

  @Override
  public void apply(FlatVector stored, FlatVector into) {
    FixedVector source = (FixedVector) stored;
    FixedVector target = (FixedVector) into;
    int count = source.size();
    long to = target.extend(count);
    if (mapping == null && source.layout() == Layout.INT32 && target.layout() == Layout.INT64) {
      widen(source.address(), to, count, mask);
      return;
    }
    int width = target.layout().width();
    int spare = 64 - 8 * width;
    for (int i = 0; i < count; i++) {
      long value = source.getInteger(i) & mask;
      if (mapping != null) {
        value = mapping.applyAsLong(value);
      }
      if (target.layout() == Layout.FLOAT64) {
        value = Double.doubleToRawLongBits((double) value);
      } else if (value << spare >> spare != value) {
        throw new Unreadable("the value " + value + " does not fit " + into.type().simpleString());
      }
      // A whole word is stored; the next value overwrites the extra bytes.
      Memory.putLong(to + (long) i * width, value);
    }
  }

  private static void widen(long from, long to, int count, long mask) {
    for (int i = 0; i < count; i++) {
      Memory.putLong(to + 8L * i, Memory.getInt(from + 4L * i) & mask);
    }
  }
}
