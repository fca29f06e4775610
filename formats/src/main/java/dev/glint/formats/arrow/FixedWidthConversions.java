package dev.glint.formats.arrow;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.formats.arrow.ArrowField.Stored;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.CalendarIntervalType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Int128;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.memory.util.Float16;

/** Converts Arrow's values of fixed width to those of a vector. */
final class FixedWidthConversions {
  private FixedWidthConversions() {}

  static void append(ArrowField field, long from, int count, FixedVector into) {
    Stored stored = field.stored();
    int size = stored.size();
    boolean calendar = into.type() instanceof CalendarIntervalType;
    if (into.type() instanceof DecimalType decimal) {
      appendDecimals(stored, from, count, decimal.precision(), into);
    } else if (field.code() == Type.Time) {
      for (long at = from; at < from + (long) count * size; at += size) {
        appendTime(scaled(integer(at, stored), stored.factor(), Layout.INT64), into);
      }
    } else if (size == into.layout().width() && stored.factor() == 1 && !calendar) {
      Memory.copy(from, into.extend(count), (long) count * size);
    } else {
      for (long at = from; at < from + (long) count * size; at += size) {
        if (calendar) {
          appendInterval(at, size, into);
        } else if (field.code() == Type.FloatingPoint) {
          into.appendFloat(Float16.toFloat(Memory.getShort(at)));
        } else {
          into.appendInteger(scaled(integer(at, stored), stored.factor(), into.layout()));
        }
      }
    }
  }

  /** Appends nanoseconds since midnight, as a TIME or as an interval. */
  private static void appendTime(long nanos, FixedVector into) {
    if (into.type() instanceof TimeType type) {
      Unreadable.unless(
          TimesOfDay.isValid(nanos),
          "a time of day is out of range; read it as INTERVAL HOUR TO SECOND");
      into.appendLong(TimesOfDay.truncate(nanos, type));
    } else {
      into.appendLong(Math.floorDiv(nanos, TimesOfDay.MICROSECOND));
    }
  }

  /** An integer of up to 8 bytes. */
  static long integer(long address, Stored stored) {
    int spare = 64 - 8 * stored.size();
    long top = Memory.getLong(address) << spare;
    return stored.unsigned() ? top >>> spare : top >> spare;
  }

  private static long scaled(long value, long factor, Layout layout) {
    long result = factor < 0 ? Math.floorDiv(value, -factor) : value * factor;
    boolean fits = factor < 0 || Math.multiplyHigh(value, factor) == result >> 63;
    Unreadable.unless(
        fits && (layout == Layout.INT64 || result == (int) result), "a time is out of range");
    return result;
  }

  /** Days and milliseconds; or months, days and nanoseconds. */
  private static void appendInterval(long at, int size, FixedVector into) {
    if (size == 8) {
      into.appendInt128(Memory.getInt(at + 4) * Micros.MILLISECOND, (long) Memory.getInt(at) << 32);
    } else {
      into.appendInt128(Memory.getLong(at + 8) / 1000, Memory.getLong(at));
    }
  }

  private static void appendDecimals(
      Stored stored, long from, int count, int precision, FixedVector into) {
    int size = stored.size();
    for (long at = from; at < from + (long) count * size; at += size) {
      long low = size > 8 ? Memory.getLong(at) : integer(at, stored);
      long high = size > 8 ? Memory.getLong(at + 8) : stored.unsigned() ? 0 : low >> 63;
      boolean narrow =
          size < 32
              || Memory.getLong(at + 16) == high >> 63 && Memory.getLong(at + 24) == high >> 63;
      Unreadable.unless(
          narrow && Int128.fits(high, low, precision), "a decimal has more digits than its type");
      if (into.layout() == Layout.INT64) {
        into.appendLong(low);
      } else {
        into.appendInt128(high, low);
      }
    }
  }
}
