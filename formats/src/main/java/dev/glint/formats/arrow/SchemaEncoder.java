package dev.glint.formats.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.glint.error.GeneralErrors;
import dev.glint.error.OutputErrors;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.IntervalUnit;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.TimeUnit;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/** Writes a table's schema as Arrow's metadata. */
final class SchemaEncoder {
  private final FlatBufferBuilder out;

  private final String zone;
  private final String elementName;

  private SchemaEncoder(FlatBufferBuilder out, String zone, String elementName) {
    this.out = out;
    this.zone = zone;
    this.elementName = elementName;
  }

  /** Adds the schema of a query's result to a builder, and returns its offset there. */
  static int encodeResult(StructType schema, ZoneId zone, FlatBufferBuilder out) {
    String name = zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    int fields = new SchemaEncoder(out, name, "element").fields(schema);
    return Schema.createSchema(out, Endianness.Little, fields, 0, 0);
  }

  /** Adds the schema of a file to a builder, and returns its offset there. */
  static int encode(StructType schema, FlatBufferBuilder out) {
    int fields = new SchemaEncoder(out, "UTC", "item").fields(schema);
    int noted =
        KeyValue.createKeyValue(
            out, out.createString(ArrowFile.SCHEMA_KEY), out.createString(schema.json()));
    int metadata = Schema.createCustomMetadataVector(out, new int[] {noted});
    return Schema.createSchema(out, Endianness.Little, fields, metadata, 0);
  }

  /** Fails on a schema that the reader would refuse. */
  static void check(StructType schema) {
    Set<String> names = new HashSet<>();
    for (StructField column : schema) {
      if (!names.add(column.name())) {
        throw OutputErrors.duplicateColumn(column.name());
      }
      checkDepth(column.dataType(), column.name(), 1);
    }
  }

  private static void checkDepth(DataType type, String column, int depth) {
    if (depth > ArrowField.DEEPEST) {
      throw GeneralErrors.limitExceeded(
          "The nesting of the column `" + column + "`", ArrowField.DEEPEST + " levels");
    }
    for (StructField child : children(type, "")) {
      checkDepth(child.dataType(), column, depth + 1);
    }
  }

  private int fields(StructType struct) {
    int[] offsets = new int[struct.size()];
    Arrays.setAll(offsets, i -> field(struct.apply(i)));
    return Field.createChildrenVector(out, offsets);
  }

  /** A field, with the notes by which Spark knows the types that Arrow lacks. */
  private int field(StructField field) {
    int name = out.createString(field.name());
    int children =
        field.dataType() instanceof VariantType
            ? variantParts()
            : fields(children(field.dataType(), elementName));
    int notes =
        field.dataType() instanceof TimeType time
            ? note(ArrowField.PRECISION_KEY, String.valueOf(time.precision()))
            : 0;
    int details = details(field.dataType());
    return Field.createField(
        out, name, field.nullable(), code(field.dataType()), details, 0, children, notes);
  }

  private int variantParts() {
    int[] parts = {
      binary(Variants.VALUE, 0), binary(Variants.METADATA, note(ArrowField.VARIANT_KEY, "true"))
    };
    return Field.createChildrenVector(out, parts);
  }

  private int binary(String name, int notes) {
    int children = fields(new StructType());
    return Field.createField(
        out,
        out.createString(name),
        false,
        Type.Binary,
        details(DataTypes.BinaryType),
        0,
        children,
        notes);
  }

  private int note(String key, String value) {
    int note = KeyValue.createKeyValue(out, out.createString(key), out.createString(value));
    return Field.createCustomMetadataVector(out, new int[] {note});
  }

  private static StructType children(DataType type, String elementName) {
    if (type instanceof StructType struct) {
      return struct;
    } else if (type instanceof ArrayType array) {
      return new StructType().add(elementName, array.elementType(), array.containsNull());
    }
    if (type instanceof VariantType) {
      return Variants.PARTS;
    }
    return type instanceof MapType
        ? new StructType().add("entries", ListVector.elementType(type), false)
        : new StructType();
  }

  private static byte code(DataType type) {
    return switch (Kind.of(type)) {
      case NULL -> Type.Null;
      case BOOLEAN -> Type.Bool;
      case BYTE, SHORT, INT, LONG -> Type.Int;
      case FLOAT, DOUBLE -> Type.FloatingPoint;
      case DECIMAL -> Type.Decimal;
      case STRING -> Type.Utf8;
      case BINARY -> Type.Binary;
      case DATE -> Type.Date;
      case TIMESTAMP, TIMESTAMP_NTZ -> Type.Timestamp;
      case DAY_TIME_INTERVAL -> Type.Duration;
      case YEAR_MONTH_INTERVAL, CALENDAR_INTERVAL -> Type.Interval;
      case ARRAY -> Type.List;
      case MAP -> Type.Map;
      case TIME -> Type.Time;
      case STRUCT, VARIANT -> Type.Struct_;
    };
  }

  private int details(DataType type) {
    return switch (Kind.of(type)) {
      case BYTE, SHORT, INT, LONG -> Int.createInt(out, 8 * Layout.of(type).width(), true);
      case FLOAT -> FloatingPoint.createFloatingPoint(out, Precision.SINGLE);
      case DOUBLE -> FloatingPoint.createFloatingPoint(out, Precision.DOUBLE);
      case DECIMAL ->
          Decimal.createDecimal(
              out, ((DecimalType) type).precision(), ((DecimalType) type).scale(), 128);
      case DATE -> org.apache.arrow.flatbuf.Date.createDate(out, DateUnit.DAY);
      case TIMESTAMP ->
          Timestamp.createTimestamp(out, TimeUnit.MICROSECOND, out.createString(zone));
      case TIMESTAMP_NTZ -> Timestamp.createTimestamp(out, TimeUnit.MICROSECOND, 0);
      case DAY_TIME_INTERVAL ->
          org.apache.arrow.flatbuf.Duration.createDuration(out, TimeUnit.MICROSECOND);
      case YEAR_MONTH_INTERVAL -> Interval.createInterval(out, IntervalUnit.YEAR_MONTH);
      case CALENDAR_INTERVAL -> Interval.createInterval(out, IntervalUnit.MONTH_DAY_NANO);
      case TIME -> org.apache.arrow.flatbuf.Time.createTime(out, TimeUnit.NANOSECOND, Long.SIZE);
      case NULL, BOOLEAN, STRING, BINARY, VARIANT, ARRAY, MAP, STRUCT -> {
        out.startTable(0);
        yield out.endTable();
      }
    };
  }
}
