package dev.glint.avro;

import dev.glint.error.AvroErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.RebaseMode;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import dev.glint.types.TimesOfDay;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Makes the encoders of SQL types under Avro schemas.
 *
 * @param zone in which old instants are shown, if the calendar is the legacy one
 */
record AvroEncoders(AvroOptions options, RebaseMode calendar, ZoneId zone) implements Serializable {
  private static final String CALENDAR = "spark.sql.avro.datetimeRebaseModeInWrite";

  /** Writes values of one SQL type by one Avro schema. */
  @FunctionalInterface
  interface Encoder {
    void write(Vector values, int row, Sink out);
  }

  /** Writes a row of a batch, or of a struct's fields. */
  @FunctionalInterface
  interface RowEncoder {
    void write(java.util.function.IntFunction<Vector> fields, int row, Sink out);
  }

  static AvroEncoders of(Options options, Semantics semantics) {
    return new AvroEncoders(
        AvroOptions.of(options, semantics),
        RebaseMode.of(new Options(semantics.others()), CALENDAR, "CORRECTED"),
        semantics.zone());
  }

  static void writeLong(long value, Sink out) {
    out.writeVarint(value << 1 ^ value >> 63);
  }

  /** Writes a table's rows by a record, or by a union of one with null. */
  RowEncoder ofRows(StructType type, Schema schema) {
    if (schema.isUnion() && AvroSchemas.members(schema).size() == 1) {
      Schema member = AvroSchemas.members(schema).get(0);
      int index = schema.getTypes().indexOf(member);
      RowEncoder record = ofRows(type, member);
      return (fields, row, out) -> {
        writeLong(index, out);
        record.write(fields, row, out);
      };
    } else if (schema.getType() != Schema.Type.RECORD) {
      throw mismatch(type, schema, "");
    }
    return record(type, schema, "");
  }

  /** The encoder of values that may be NULL. */
  Encoder of(DataType type, Schema schema, String path) {
    if (!schema.isUnion()) {
      Encoder present = plain(type, schema, path);
      return schema.getType() == Schema.Type.NULL ? present : orNull(present, null, schema, path);
    }
    return orNull(union(type, schema, path), schema.getIndexNamed("null"), schema, path);
  }

  private static Encoder orNull(
      Encoder present, @Nullable Integer nullIndex, Schema schema, String path) {
    return (values, row, out) -> {
      if (values.isNull(row)) {
        writeNull(nullIndex, schema, path, out);
      } else {
        present.write(values, row, out);
      }
    };
  }

  private static void writeNull(@Nullable Integer index, Schema schema, String path, Sink out) {
    if (index == null) {
      throw AvroErrors.nullValue(AvroSchemas.place(path), AvroSchemas.describe(schema));
    }
    writeLong(index, out);
  }

  private Encoder union(DataType type, Schema union, String path) {
    List<Schema> members = AvroSchemas.members(union);
    DataType number = AvroSchemas.commonNumber(members);
    if (Kind.of(type) == Kind.NULL) {
      return (values, row, out) -> writeNull(union.getIndexNamed("null"), union, path, out);
    } else if (members.size() == 1) {
      return branch(type, union, members.get(0), path);
    } else if (type.equals(number)) {
      Schema.Type wide = Kind.of(type) == Kind.LONG ? Schema.Type.LONG : Schema.Type.DOUBLE;
      return branch(type, union, members.get(members.get(0).getType() == wide ? 0 : 1), path);
    } else if (!(type instanceof StructType struct) || struct.size() != members.size()) {
      throw mismatch(type, union, path);
    } else {
      Encoder[] branches = new Encoder[members.size()];
      Arrays.setAll(
          branches,
          i ->
              branch(
                  struct.apply(i).dataType(),
                  union,
                  members.get(i),
                  AvroSchemas.below(path, struct.apply(i).name())));
      return (values, row, out) ->
          writeMember(branches, (StructVector) values.base(), values.index(row), union, path, out);
    }
  }

  private static void writeMember(
      Encoder[] branches, StructVector members, int row, Schema union, String path, Sink out) {
    boolean written = false;
    for (int i = 0; i < branches.length; i++) {
      if (!members.field(i).isNull(row)) {
        if (written) {
          throw AvroErrors.invalidValue(
              AvroSchemas.place(path), "more than one member of the union is set");
        }
        branches[i].write(members.field(i), row, out);
        written = true;
      }
    }
    if (!written) {
      writeNull(union.getIndexNamed("null"), union, path, out);
    }
  }

  private Encoder branch(DataType type, Schema union, Schema member, String path) {
    int index = union.getTypes().indexOf(member);
    Encoder value = plain(type, member, path);
    return (values, row, out) -> {
      writeLong(index, out);
      value.write(values, row, out);
    };
  }

  /** The encoder of values that are not NULL, by a schema that is no union. */
  private Encoder plain(DataType type, Schema schema, String path) {
    Kind kind = Kind.of(type);
    Encoder encoder =
        switch (schema.getType()) {
          case NULL -> kind == Kind.NULL ? (values, row, out) -> {} : null;
          case BOOLEAN ->
              kind == Kind.BOOLEAN
                  ? (values, row, out) -> out.writeNumber(values.getByte(row), 1)
                  : null;
          case INT, LONG -> integer(kind, schema, path);
          case FLOAT ->
              kind == Kind.FLOAT
                  ? (values, row, out) -> out.writeNumber(values.getInt(row), 4)
                  : null;
          case DOUBLE ->
              kind == Kind.DOUBLE
                  ? (values, row, out) -> out.writeNumber(values.getLong(row), 8)
                  : null;
          case STRING -> kind == Kind.STRING ? AvroEncoders::writeBytes : null;
          case ENUM -> kind == Kind.STRING ? symbol(schema, path) : null;
          case BYTES, FIXED -> bytes(type, schema, path);
          case ARRAY ->
              type instanceof ArrayType array
                  ? list(of(array.elementType(), schema.getElementType(), path))
                  : null;
          case MAP ->
              type instanceof MapType map && Kind.of(map.keyType()) == Kind.STRING
                  ? list(entry(of(map.valueType(), schema.getValueType(), path)))
                  : null;
          case RECORD ->
              type instanceof StructType struct ? struct(record(struct, schema, path)) : null;
          case UNION -> null;
        };
    if (encoder == null) {
      throw mismatch(type, schema, path);
    }
    return encoder;
  }

  private @Nullable Encoder integer(Kind kind, Schema schema, String path) {
    LongUnaryOperator mapping =
        schema.getType() == Schema.Type.INT
            ? toInt(kind, path)
            : toLong(kind, AvroSchemas.logicalName(schema), path);
    return mapping == null
        ? null
        : (values, row, out) ->
            writeLong(
                mapping.applyAsLong(((FixedVector) values.base()).getInteger(values.index(row))),
                out);
  }

  private @Nullable LongUnaryOperator toInt(Kind kind, String path) {
    if (kind == Kind.DATE) {
      return day -> calendar.storedDay(day, path, CALENDAR);
    }
    return kind.isIntegral() && kind != Kind.LONG || kind == Kind.YEAR_MONTH_INTERVAL
        ? value -> value
        : null;
  }

  private @Nullable LongUnaryOperator toLong(Kind kind, String logical, String path) {
    if (kind == Kind.TIME) {
      return logical.equals("time-micros") ? nanos -> exactMicros(nanos, path) : null;
    } else if (!kind.isTimestamp()) {
      return kind == Kind.LONG || kind == Kind.DAY_TIME_INTERVAL ? value -> value : null;
    }
    String prefix = kind.isWallClock() ? "local-timestamp-" : "timestamp-";
    if (!List.of("", prefix + "millis", prefix + "micros").contains(logical)) {
      return null;
    }
    long unit = logical.endsWith("micros") ? 1 : Micros.MILLISECOND;
    RebaseMode mode = kind.isWallClock() ? RebaseMode.CORRECTED : calendar;
    return micros -> Math.floorDiv(mode.storedInstant(micros, zone, path, CALENDAR), unit);
  }

  private static long exactMicros(long nanos, String path) {
    if (nanos % TimesOfDay.MICROSECOND != 0) {
      throw AvroErrors.invalidValue(
          AvroSchemas.place(path), "Avro's times end at microseconds; cast it to TIME(6)");
    }
    return nanos / TimesOfDay.MICROSECOND;
  }

  private static void writeBytes(Vector values, int row, Sink out) {
    BytesVector bytes = (BytesVector) values.base();
    int index = values.index(row);
    writeLong(bytes.length(index), out);
    out.write(bytes.address(index), bytes.length(index));
  }

  private static Encoder symbol(Schema schema, String path) {
    return (values, row, out) -> {
      String symbol = values.getString(row);
      if (!schema.hasEnumSymbol(symbol)) {
        throw AvroErrors.invalidValue(
            AvroSchemas.place(path), "'" + symbol + "' is not one of " + schema.getEnumSymbols());
      }
      writeLong(schema.getEnumOrdinal(symbol), out);
    };
  }

  private static @Nullable Encoder bytes(DataType type, Schema schema, String path) {
    int size = schema.getType() == Schema.Type.FIXED ? schema.getFixedSize() : -1;
    if (type instanceof DecimalType) {
      return type.equals(AvroTypes.scalar(schema))
          ? (values, row, out) ->
              writeDecimal((FixedVector) values.base(), values.index(row), size, out)
          : null;
    } else if (Kind.of(type) != Kind.BINARY) {
      return null;
    }
    Slice slice = new Slice();
    return size < 0
        ? AvroEncoders::writeBytes
        : (values, row, out) -> {
          if (values.getSlice(row, slice).length() != size) {
            throw AvroErrors.invalidValue(
                AvroSchemas.place(path),
                "it has " + slice.length() + " bytes, and its fixed type " + size);
          }
          out.write(slice.address(), size);
        };
  }

  /** Writes {@code size} bytes; or, if that is negative, a length and as few as hold the value. */
  private static void writeDecimal(FixedVector values, int row, int size, Sink out) {
    boolean isShort = values.layout() == Layout.INT64;
    long low = isShort ? values.getLong(row) : values.getLow(row);
    long high = isShort ? low >> 63 : values.getHigh(row);
    long sign = high >> 63;
    int length = size;
    if (size < 0) {
      int unused =
          high == sign
              ? 64 + Long.numberOfLeadingZeros(low ^ sign)
              : Long.numberOfLeadingZeros(high ^ sign);
      length = (128 - unused) / 8 + 1;
      writeLong(length, out);
    }
    for (int i = length - 1; i >= 0; i--) {
      out.writeNumber((i < 8 ? low : i < 16 ? high : sign) >> 8 * i, 1);
    }
  }

  private static Encoder list(Encoder item) {
    return (values, row, out) -> {
      ListVector lists = (ListVector) values.base();
      int start = lists.start(values.index(row));
      int length = lists.length(values.index(row));
      if (length > 0) {
        writeLong(length, out);
      }
      for (int i = start; i < start + length; i++) {
        item.write(lists.elements(), i, out);
      }
      writeLong(0, out);
    };
  }

  private static Encoder entry(Encoder value) {
    return (entries, row, out) -> {
      writeBytes(((StructVector) entries).field(0), row, out);
      value.write(((StructVector) entries).field(1), row, out);
    };
  }

  private static Encoder struct(RowEncoder fields) {
    return (values, row, out) ->
        fields.write(((StructVector) values.base())::field, values.index(row), out);
  }

  private RowEncoder record(StructType type, Schema record, String path) {
    RowEncoder[] steps = new RowEncoder[record.getFields().size()];
    for (int i = 0; i < type.size(); i++) {
      int position = i;
      DataType fieldType = type.apply(i).dataType();
      String below = AvroSchemas.below(path, type.apply(i).name());
      Schema.Field field = options.match(record, type, i);
      if (field == null || steps[field.pos()] != null) {
        throw AvroErrors.cannotWrite(
            AvroSchemas.place(below), fieldType.sql(), "the schema has no field for it");
      }
      Encoder value = of(fieldType, field.schema(), below);
      steps[field.pos()] = (fields, row, out) -> value.write(fields.apply(position), row, out);
    }
    for (Schema.Field field : record.getFields()) {
      if (steps[field.pos()] == null) {
        if (!field.schema().isNullable()) {
          throw AvroErrors.cannotWrite(
              AvroSchemas.place(path),
              type.sql(),
              "it lacks the field `" + field.name() + "`, which cannot be null");
        }
        Integer index = field.schema().isUnion() ? field.schema().getIndexNamed("null") : null;
        steps[field.pos()] =
            index == null ? (fields, row, out) -> {} : (fields, row, out) -> writeLong(index, out);
      }
    }
    return (fields, row, out) -> {
      for (RowEncoder step : steps) {
        step.write(fields, row, out);
      }
    };
  }

  private static SqlError mismatch(DataType type, Schema schema, String path) {
    return AvroErrors.cannotWrite(
        AvroSchemas.place(path), type.sql(), "the schema has " + AvroSchemas.describe(schema));
  }
}
