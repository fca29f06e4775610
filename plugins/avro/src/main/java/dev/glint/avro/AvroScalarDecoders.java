package dev.glint.avro;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.formats.file.RebaseMode;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The decoders of values that have no parts. The written schema says how one is encoded, and the
 * expected one what it means.
 *
 * @param zone in which the writer showed its instants
 */
record AvroScalarDecoders(RebaseMode calendar, ZoneId zone) {
  /** Null if the value cannot be read as the type. */
  @Nullable AvroDecoder of(Schema written, Schema expected, DataType type) {
    Kind kind = Kind.of(type);
    return switch (expected.getType()) {
      case BOOLEAN ->
          kind == Kind.BOOLEAN
              ? (in, out) -> ((FixedVector) out).appendBoolean(in.bytes.takeByte() == 1)
              : null;
      case INT, LONG -> integer(written, expected, type);
      case FLOAT -> kind.isFloating() ? floating(written, true, kind) : null;
      case DOUBLE -> kind == Kind.DOUBLE ? floating(written, false, kind) : null;
      case STRING -> kind == Kind.STRING ? AvroScalarDecoders::copyBytes : null;
      case ENUM -> kind == Kind.STRING ? symbol(written, expected) : null;
      case BYTES, FIXED -> bytes(written, expected, type);
      default -> null;
    };
  }

  static void copyBytes(AvroInput in, FlatVector out) {
    int length = in.takeLength();
    ((BytesVector) out).appendBytes(in.bytes.take(length), length);
  }

  private @Nullable AvroDecoder integer(Schema written, Schema expected, DataType type) {
    Kind kind = Kind.of(type);
    boolean narrow = expected.getType() == Schema.Type.INT;
    if (narrow && kind == Kind.DOUBLE) {
      return floating(written, false, kind);
    } else if (kind == Kind.LONG) {
      return (in, out) -> ((FixedVector) out).appendLong(in.takeLong());
    } else if (narrow && kind == Kind.INT) {
      return (in, out) -> ((FixedVector) out).appendInt(in.takeInt());
    }
    Kind meant = Kind.of(AvroTypes.scalar(expected));
    LongUnaryOperator mapping =
        kind == Kind.TIME
            ? ofTime(AvroSchemas.logicalName(expected), type)
            : narrow ? ofInt(meant, kind) : ofLong(meant, AvroSchemas.logicalName(expected), kind);
    return mapping == null
        ? null
        : (in, out) ->
            ((FixedVector) out)
                .appendInteger(mapping.applyAsLong(narrow ? in.takeInt() : in.takeLong()));
  }

  private static @Nullable LongUnaryOperator ofTime(String logical, DataType type) {
    if (!logical.startsWith("time-")) {
      return null;
    }
    long unit = TimesOfDay.MICROSECOND * (logical.equals("time-micros") ? 1 : Micros.MILLISECOND);
    return stored -> {
      Unreadable.unless(
          stored >= 0 && stored < TimesOfDay.DAY / unit, "a time of day is out of range");
      return TimesOfDay.truncate(stored * unit, type);
    };
  }

  private @Nullable LongUnaryOperator ofInt(Kind meant, Kind kind) {
    if (meant == Kind.DATE && kind == Kind.TIMESTAMP_NTZ) {
      return day -> scaled(calendar.readDay(day), Micros.DAY);
    } else if (meant != kind && meant != Kind.INT) {
      return null;
    } else if (kind == Kind.BYTE || kind == Kind.SHORT) {
      return value -> {
        Unreadable.unless(
            value == (kind == Kind.BYTE ? (byte) value : (short) value),
            "a number is too large for its column's type");
        return value;
      };
    }
    return kind == Kind.DATE
        ? calendar::readDay
        : kind == Kind.YEAR_MONTH_INTERVAL ? months -> months : null;
  }

  private @Nullable LongUnaryOperator ofLong(Kind meant, String logical, Kind kind) {
    if (meant != kind && (meant != Kind.LONG || !logical.isEmpty())) {
      return null;
    }
    // A bare long counts milliseconds, as Spark 2 wrote dates and timestamps.
    long unit = logical.endsWith("-micros") ? 1 : Micros.MILLISECOND;
    if (kind == Kind.TIMESTAMP) {
      return stored -> calendar.readInstant(scaled(stored, unit), zone, "datetimeRebaseMode");
    } else if (kind == Kind.TIMESTAMP_NTZ) {
      return stored -> scaled(stored, unit);
    } else if (kind == Kind.DATE) {
      return millis -> scaled(millis, Micros.MILLISECOND) / Micros.DAY;
    }
    return kind == Kind.DAY_TIME_INTERVAL ? micros -> micros : null;
  }

  private static long scaled(long value, long unit) {
    long micros = value * unit;
    Unreadable.unless(
        Math.multiplyHigh(value, unit) == micros >> 63, "a timestamp is out of range");
    return micros;
  }

  /** If {@code single}, the value is first rounded to a float. */
  private static AvroDecoder floating(Schema written, boolean single, Kind kind) {
    Schema.Type stored = written.getType();
    if (stored == Schema.Type.DOUBLE) {
      return (in, out) -> ((FixedVector) out).appendDouble(Memory.getDouble(in.bytes.take(8)));
    } else if (stored != Schema.Type.FLOAT && !single) {
      return (in, out) -> ((FixedVector) out).appendDouble((double) in.takeLong());
    }
    return (in, out) -> {
      float value =
          stored == Schema.Type.FLOAT ? Memory.getFloat(in.bytes.take(4)) : (float) in.takeLong();
      if (kind == Kind.FLOAT) {
        ((FixedVector) out).appendFloat(value);
      } else {
        ((FixedVector) out).appendDouble(value);
      }
    };
  }

  private static AvroDecoder symbol(Schema written, Schema expected) {
    List<byte @Nullable []> symbols = new ArrayList<>();
    for (String symbol : written.getEnumSymbols()) {
      String read = expected.hasEnumSymbol(symbol) ? symbol : expected.getEnumDefault();
      symbols.add(read == null ? null : read.getBytes(java.nio.charset.StandardCharsets.UTF_8));
    }
    return (in, out) -> {
      int index = in.takeIndex(symbols.size());
      byte[] symbol = symbols.get(index);
      if (symbol == null) {
        throw new Unreadable(
            "the enum "
                + expected.getName()
                + " has no symbol "
                + written.getEnumSymbols().get(index)
                + ", and no default");
      }
      ((BytesVector) out).appendBytes(symbol);
    };
  }

  private static @Nullable AvroDecoder bytes(Schema written, Schema expected, DataType type) {
    int size = written.getType() == Schema.Type.FIXED ? written.getFixedSize() : -1;
    if (Kind.of(type) == Kind.BINARY) {
      return size < 0
          ? AvroScalarDecoders::copyBytes
          : (in, out) -> ((BytesVector) out).appendBytes(in.bytes.take(size), size);
    } else if (!(type instanceof DecimalType wanted)
        || !(expected.getLogicalType() instanceof LogicalTypes.Decimal stored)
        || stored.getPrecision() - stored.getScale() > DecimalTypes.wholeDigits(wanted)) {
      return null;
    } else {
      // The bytes keep the scale that they were written with, whatever the expected schema says.
      int scale =
          written.getLogicalType() instanceof LogicalTypes.Decimal own
              ? own.getScale()
              : stored.getScale();
      return decimal(size, wanted.scale() - scale, wanted);
    }
  }

  private static AvroDecoder decimal(int size, int moreDigits, DecimalType type) {
    boolean isShort = Layout.of(type) == Layout.INT64;
    int precision = type.precision();
    Int128 value = new Int128();
    return (in, out) -> {
      int length = size < 0 ? in.takeLength() : size;
      long from = in.bytes.take(length);
      Unreadable.unless(length > 0, "a decimal has no bytes");
      long low = Memory.getByte(from);
      long high = low >> 63;
      boolean fits = true;
      for (int i = 1; i < length; i++) {
        fits &= high >> 55 == high >> 63;
        high = high << 8 | low >>> 56;
        low = low << 8 | Memory.getByte(from + i) & 0xFF;
      }
      value.set(high, low);
      Unreadable.unless(
          fits && (moreDigits == 0 || value.rescale(moreDigits)) && value.fits(precision),
          "a decimal has more digits than its type");
      if (isShort) {
        ((FixedVector) out).appendLong(value.low());
      } else {
        ((FixedVector) out).appendInt128(value.high(), value.low());
      }
    };
  }
}
