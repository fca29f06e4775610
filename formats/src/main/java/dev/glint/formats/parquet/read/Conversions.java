package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation.Meaning;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.util.HexFormat;
import org.apache.arrow.memory.util.Float16;
import org.jspecify.annotations.Nullable;

/** Which types a column can be read as, and how: its own, and those that Spark widens it to. */
final class Conversions {
  private Conversions() {}

  /** The way to read a column as {@code wanted}, or null if there is none. */
  static @Nullable StoredValueConversion find(
      ParquetField.Leaf leaf, DataType wanted, ReadOptions options, CalendarRebase calendars) {
    DataType own = StoredTypes.typeOf(leaf, options);
    if (own == null) {
      return null;
    }
    if (wanted instanceof DecimalType decimal) {
      return DecimalConversion.find(leaf, own, decimal);
    }
    Kind from = Kind.of(own);
    Kind to = Kind.of(wanted);
    return switch (leaf.type()) {
      case BOOLEAN, DOUBLE -> from == to ? StoredValueConversion.NONE : null;
      case FLOAT ->
          to == Kind.DOUBLE
              ? Conversions::widenFloats
              : from == to ? StoredValueConversion.NONE : null;
      case INT32, INT64 -> IntegerConversion.find(leaf, wanted, calendars);
      case INT96 ->
          to.isTimestamp()
              ? (stored, into) -> int96(stored, into, to == Kind.TIMESTAMP ? calendars : null)
              : null;
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> ofBytes(leaf.annotation().meaning(), from, to);
    };
  }

  private static @Nullable StoredValueConversion ofBytes(Meaning meaning, Kind from, Kind to) {
    if (from == Kind.FLOAT) {
      return to.isFloating() ? Conversions::float16 : null;
    } else if (from == Kind.CALENDAR_INTERVAL) {
      return from == to ? Conversions::interval : null;
    } else if (meaning == Meaning.UUID && from == Kind.STRING && to == Kind.STRING) {
      return Conversions::uuid;
    }
    return from != Kind.DECIMAL && (to == Kind.STRING || to == Kind.BINARY)
        ? StoredValueConversion.NONE
        : null;
  }

  private static void widenFloats(FlatVector stored, FlatVector into) {
    long from = stored.fixed().address();
    int count = stored.size();
    long to = into.fixed().extend(count);
    for (int i = 0; i < count; i++) {
      Memory.putDouble(to + 8L * i, Memory.getFloat(from + 4L * i));
    }
  }

  /**
   * Nanoseconds of the day, then the Julian day. The sum wraps as it did in Spark's writer. Without
   * calendars the values are wall clocks, which are never moved.
   */
  private static void int96(
      FlatVector stored, FlatVector into, @Nullable CalendarRebase calendars) {
    long from = ((BytesVector) stored).dataAddress();
    int count = stored.size();
    long to = into.fixed().extend(count);
    for (int i = 0; i < count; i++) {
      long days = Memory.getInt(from + 12L * i + 8) - PhysicalType.JULIAN_DAY_OF_EPOCH;
      long micros = days * Micros.DAY + Memory.getLong(from + 12L * i) / 1000;
      Memory.putLong(to + 8L * i, calendars == null ? micros : calendars.int96Instant(micros));
    }
  }

  private static void float16(FlatVector stored, FlatVector into) {
    FixedVector values = into.fixed();
    for (int i = 0; i < stored.size(); i++) {
      float value = Float16.toFloat(Memory.getShort(((BytesVector) stored).address(i)));
      if (values.layout() == Layout.FLOAT32) {
        values.appendFloat(value);
      } else {
        values.appendDouble(value);
      }
    }
  }

  /** Months and days, which lie as a vector has them, and then milliseconds. */
  private static void interval(FlatVector stored, FlatVector into) {
    for (int i = 0; i < stored.size(); i++) {
      long at = ((BytesVector) stored).address(i);
      long micros = Integer.toUnsignedLong(Memory.getInt(at + 8)) * Micros.MILLISECOND;
      into.fixed().appendInt128(micros, Memory.getLong(at));
    }
  }

  private static void uuid(FlatVector stored, FlatVector into) {
    BytesVector text = (BytesVector) into;
    HexFormat hex = HexFormat.of();
    for (int row = 0; row < stored.size(); row++) {
      long at = ((BytesVector) stored).address(row);
      for (int i = 0; i < 16; i++) {
        if (i >= 4 && i <= 10 && i % 2 == 0) {
          text.write((byte) '-');
        }
        text.write((byte) hex.toHighHexDigit(Memory.getByte(at + i)));
        text.write((byte) hex.toLowHexDigit(Memory.getByte(at + i)));
      }
      text.endValue();
    }
  }
}
