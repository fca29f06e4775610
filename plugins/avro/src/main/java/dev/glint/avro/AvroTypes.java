package dev.glint.avro;

import dev.glint.error.AvroErrors;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.ddl.DdlParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The SQL types of Avro schemas, as Spark maps them. */
final class AvroTypes {
  /** Named records can repeat each other, so a short schema may stand for a vast type. */
  private static final int MAX_TYPES = 1_000_000;

  private static final int MAX_DEPTH = 200;

  private final AvroOptions options;
  private final Map<String, Integer> enclosing = new HashMap<>();
  private int types;
  private int depth;

  private AvroTypes(AvroOptions options) {
    this.options = options;
  }

  static DataType of(Schema schema, AvroOptions options) {
    DataType type = new AvroTypes(options).type(schema);
    return type == null ? DataTypes.NullType : type;
  }

  /** The columns of files that are read by a schema in JSON. */
  static StructType columns(String json, AvroOptions options) {
    return columns(AvroSchemas.parse(json), options);
  }

  static StructType columns(AvroHeader header, AvroOptions options) {
    Schema schema = header.schema();
    try {
      return columns(schema, options);
    } catch (SqlError e) {
      throw FileErrors.unreadable(
              header.file().path(), "the schema", e.detail().replaceFirst("\\.$", ""))
          .causedBy(e);
    }
  }

  private static StructType columns(Schema schema, AvroOptions options) {
    if (of(schema, options) instanceof StructType struct) {
      return struct;
    }
    throw AvroErrors.invalidSchema(
        "a table's rows must be records, not " + AvroSchemas.describe(schema));
  }

  /** The type of a schema that has no parts. */
  static DataType scalar(Schema schema) {
    if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
      if (decimal.getPrecision() > DecimalType.MAX_PRECISION) {
        throw AvroErrors.invalidSchema("a decimal has more than 38 digits");
      }
      return new DecimalType(decimal.getPrecision(), decimal.getScale());
    }
    return switch (schema.getType()) {
      case BOOLEAN -> DataTypes.BooleanType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case STRING, ENUM -> DataTypes.StringType;
      case BYTES, FIXED -> DataTypes.BinaryType;
      case INT, LONG ->
          switch (AvroSchemas.logicalName(schema)) {
            case "date" -> DataTypes.DateType;
            case "timestamp-millis", "timestamp-micros" -> DataTypes.TimestampType;
            case "local-timestamp-millis", "local-timestamp-micros" -> DataTypes.TimestampNTZType;
            case "time-micros" ->
                number(schema) instanceof TimeType noted ? noted : TimeType.apply();
            default -> number(schema);
          };
      default -> DataTypes.NullType;
    };
  }

  private static DataType number(Schema schema) {
    String noted = schema.getProp(AvroSchemas.TYPE_PROPERTY);
    // Glint has no timestamps in nanoseconds, so those stay numbers.
    if (noted != null && !AvroSchemas.logicalName(schema).endsWith("-nanos")) {
      return DdlParser.parseType(noted, false);
    }
    return schema.getType() == Schema.Type.INT ? DataTypes.IntegerType : DataTypes.LongType;
  }

  /** Null if the value lies past the depth to which recursion is followed. */
  private @Nullable DataType type(Schema schema) {
    if (++types > MAX_TYPES || ++depth > MAX_DEPTH) {
      throw AvroErrors.invalidSchema("it has more than a million parts, or is more than 200 deep");
    }
    DataType type =
        switch (schema.getType()) {
          case RECORD -> record(schema);
          case UNION -> union(schema);
          case ARRAY, MAP -> collection(schema);
          default -> scalar(schema);
        };
    depth--;
    return type;
  }

  private @Nullable DataType collection(Schema schema) {
    Schema items = AvroSchemas.parts(schema).get(0);
    DataType type = type(items);
    if (type == null) {
      return null;
    }
    return schema.getType() == Schema.Type.ARRAY
        ? new ArrayType(type, items.isNullable())
        : new MapType(DataTypes.StringType, type, items.isNullable());
  }

  private @Nullable DataType record(Schema schema) {
    int repeats = enclosing.getOrDefault(schema.getFullName(), 0);
    if (repeats > 0 && options.recursionDepth() <= 0) {
      throw AvroErrors.invalidSchema(
          "the record "
              + schema.getFullName()
              + " holds itself. Set the option recursiveFieldMaxDepth to the depth to read, from 1 to 15");
    } else if (repeats > 0 && repeats >= options.recursionDepth()) {
      return null;
    }
    enclosing.put(schema.getFullName(), repeats + 1);
    List<StructField> fields = new ArrayList<>();
    for (Schema.Field field : schema.getFields()) {
      DataType type = type(field.schema());
      if (type != null) {
        fields.add(new StructField(field.name(), type, field.schema().isNullable()));
      }
    }
    enclosing.put(schema.getFullName(), repeats);
    return new StructType(fields.toArray(new StructField[0]));
  }

  private @Nullable DataType union(Schema schema) {
    List<Schema> members = AvroSchemas.members(schema);
    DataType number = AvroSchemas.commonNumber(members);
    if (number != null) {
      return number;
    } else if (members.size() <= 1) {
      return members.isEmpty() ? DataTypes.NullType : type(members.get(0));
    }
    List<StructField> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int i = 0; i < members.size(); i++) {
      String name = memberName(members, i, options);
      if (!names.add(name.toLowerCase(Locale.ROOT))) {
        throw AvroErrors.invalidSchema("two members of a union would be named " + name);
      }
      DataType type = type(members.get(i));
      if (type != null) {
        fields.add(new StructField(name, type, true));
      }
    }
    return new StructType(fields.toArray(new StructField[0]));
  }

  /** The name of a member's field in the struct of a union. */
  static String memberName(List<Schema> members, int position, AvroOptions options) {
    return options.memberPrefix() == null
        ? "member" + position
        : options.memberPrefix() + members.get(position).getName();
  }
}
