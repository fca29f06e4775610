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
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalTypes;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Parses Avro schemas, takes them apart, and makes those of SQL types as Spark does. */
final class AvroSchemas {
  /** The property that names the SQL type of a number, where Avro has no logical type for it. */
  static final String TYPE_PROPERTY = "spark.sql.catalyst.type";

  private AvroSchemas() {}

  static Schema parse(String json) {
    try {
      return new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false).parse(json);
    } catch (RuntimeException e) {
      // The parser reports bad input through several unchecked exceptions.
      throw invalid(e);
    }
  }

  private static SqlError invalid(RuntimeException fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    return AvroErrors.invalidSchema(
            String.valueOf(cause.getMessage()).lines().findFirst().orElse(""))
        .causedBy(fault);
  }

  /** The schemas of a record's fields, a union's branches, or the items of an array or a map. */
  static List<Schema> parts(Schema schema) {
    return switch (schema.getType()) {
      case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
      case UNION -> schema.getTypes();
      case ARRAY -> List.of(schema.getElementType());
      case MAP -> List.of(schema.getValueType());
      default -> List.of();
    };
  }

  /** The branches of a union other than null. */
  static List<Schema> members(Schema union) {
    return union.getTypes().stream()
        .filter(branch -> branch.getType() != Schema.Type.NULL)
        .toList();
  }

  /** BIGINT for the members int and long, DOUBLE for float and double, and otherwise null. */
  static @Nullable DataType commonNumber(List<Schema> members) {
    List<Schema.Type> types = members.stream().map(Schema::getType).sorted().toList();
    if (types.equals(List.of(Schema.Type.INT, Schema.Type.LONG))) {
      return DataTypes.LongType;
    }
    return types.equals(List.of(Schema.Type.FLOAT, Schema.Type.DOUBLE))
        ? DataTypes.DoubleType
        : null;
  }

  /** The name of the logical type, or an empty string. */
  static String logicalName(Schema schema) {
    return schema.getLogicalType() == null ? "" : schema.getLogicalType().getName();
  }

  /** A few words for messages, such as {@code long (timestamp-micros)}. */
  static String describe(Schema schema) {
    if (schema.isUnion()) {
      return schema.getTypes().stream().map(AvroSchemas::describe).toList().toString();
    }
    String note =
        schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
            ? "decimal " + decimal.getPrecision() + "," + decimal.getScale()
            : schema.getProp(TYPE_PROPERTY) != null
                ? schema.getProp(TYPE_PROPERTY)
                : logicalName(schema);
    return schema.getType().getName() + (note.isEmpty() ? "" : " (" + note + ")");
  }

  /** What a message calls the value at a path of fields. */
  static String place(String path) {
    return path.isEmpty() ? "the value" : "the field `" + path + "`";
  }

  static String below(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  /** The schema that a type is written by. The name and namespace are those of its record. */
  static Schema of(DataType type, boolean nullable, String name, String namespace) {
    try {
      return optional(type, nullable, name, namespace);
    } catch (AvroRuntimeException e) {
      throw invalid(e);
    }
  }

  private static Schema optional(DataType type, boolean nullable, String name, String namespace) {
    Schema plain = required(type, name, namespace);
    return nullable && Kind.of(type) != Kind.NULL
        ? Schema.createUnion(plain, Schema.create(Schema.Type.NULL))
        : plain;
  }

  private static Schema required(DataType type, String name, String namespace) {
    return switch (Kind.of(type)) {
      case NULL -> Schema.create(Schema.Type.NULL);
      case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
      case BYTE, SHORT, INT -> Schema.create(Schema.Type.INT);
      case LONG -> Schema.create(Schema.Type.LONG);
      case FLOAT -> Schema.create(Schema.Type.FLOAT);
      case DOUBLE -> Schema.create(Schema.Type.DOUBLE);
      case STRING -> Schema.create(Schema.Type.STRING);
      case BINARY -> Schema.create(Schema.Type.BYTES);
      case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
      case TIMESTAMP -> LogicalTypes.timestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
      case TIMESTAMP_NTZ ->
          LogicalTypes.localTimestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
      case TIME -> LogicalTypes.timeMicros().addToSchema(noted(Schema.Type.LONG, type));
      case YEAR_MONTH_INTERVAL -> noted(Schema.Type.INT, type);
      case DAY_TIME_INTERVAL -> noted(Schema.Type.LONG, type);
      case DECIMAL -> decimal((DecimalType) type, below(namespace, name));
      case ARRAY -> {
        ArrayType array = (ArrayType) type;
        yield Schema.createArray(
            optional(array.elementType(), array.containsNull(), name, namespace));
      }
      case MAP -> {
        MapType map = (MapType) type;
        if (Kind.of(map.keyType()) != Kind.STRING) {
          throw FileErrors.unsupportedType("Avro", name, type.sql());
        }
        yield Schema.createMap(optional(map.valueType(), map.valueContainsNull(), name, namespace));
      }
      case STRUCT -> record((StructType) type, name, namespace);
      default -> throw FileErrors.unsupportedType("Avro", name, type.sql());
    };
  }

  private static Schema noted(Schema.Type stored, DataType type) {
    Schema schema = Schema.create(stored);
    schema.addProp(TYPE_PROPERTY, type.simpleString());
    return schema;
  }

  private static Schema decimal(DecimalType type, String namespace) {
    return LogicalTypes.decimal(type.precision(), type.scale())
        .addToSchema(Schema.createFixed("fixed", null, namespace, DecimalTypes.storedBytes(type)));
  }

  private static Schema record(StructType type, String name, String namespace) {
    List<Schema.Field> fields = new ArrayList<>();
    for (StructField field : type) {
      fields.add(
          new Schema.Field(
              field.name(),
              optional(field.dataType(), field.nullable(), field.name(), below(namespace, name))));
    }
    return Schema.createRecord(name, null, namespace.isEmpty() ? null : namespace, false, fields);
  }

  /** The names of the fields at any depth that have Iceberg's ids. */
  static Map<Integer, String> fieldNames(Schema root) {
    Map<Integer, String> names = new HashMap<>();
    Set<String> records = new HashSet<>();
    Deque<Schema> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Schema schema = pending.pop();
      if (schema.getType() == Schema.Type.RECORD && records.add(schema.getFullName())) {
        for (Schema.Field field : schema.getFields()) {
          if (field.getObjectProp("field-id") instanceof Integer id) {
            names.put(id, field.name());
          }
          pending.push(field.schema());
        }
      } else if (schema.isUnion()) {
        pending.addAll(schema.getTypes());
      } else if (schema.getType() == Schema.Type.ARRAY || schema.getType() == Schema.Type.MAP) {
        pending.addAll(parts(schema));
      }
    }
    return names;
  }
}
