package dev.glint.iceberg;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.type.TypeOperators;
import dev.glint.formats.parquet.metadata.FieldIds;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.iceberg.Schema;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.TypeUtil;
import org.apache.iceberg.types.Types;
import org.apache.iceberg.types.Types.NestedField;

/** Iceberg's types as Glint's and back, as Spark maps them. */
final class IcebergTypes {
  private int lastId;

  private IcebergTypes() {}

  static StructType schema(Types.StructType struct) {
    return (StructType) type(struct);
  }

  static DataType type(Type type) {
    return switch (type.typeId()) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INTEGER -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case DATE -> DataTypes.DateType;
      case TIME -> TimeType.apply();
      case TIMESTAMP ->
          ((Types.TimestampType) type).shouldAdjustToUTC()
              ? DataTypes.TimestampType
              : DataTypes.TimestampNTZType;
      case STRING, UUID -> DataTypes.StringType;
      case FIXED, BINARY -> DataTypes.BinaryType;
      case DECIMAL ->
          new DecimalType(
              ((Types.DecimalType) type).precision(), ((Types.DecimalType) type).scale());
      case VARIANT -> DataTypes.VariantType;
      case UNKNOWN -> DataTypes.NullType;
      case LIST ->
          new ArrayType(
              type(type.asListType().elementType()), type.asListType().isElementOptional());
      case MAP ->
          new MapType(
              type(type.asMapType().keyType()),
              type(type.asMapType().valueType()),
              type.asMapType().isValueOptional());
      case STRUCT ->
          new StructType(
              type.asStructType().fields().stream()
                  .map(IcebergTypes::field)
                  .toArray(StructField[]::new));
      default -> throw GeneralErrors.unsupported("Iceberg's type " + type);
    };
  }

  private static StructField field(NestedField field) {
    StructField plain = new StructField(field.name(), type(field.type()), field.isOptional());
    return field.doc() == null ? plain : plain.withComment(field.doc());
  }

  /** Its ids are distinct, and the library gives others when it takes the type into a table. */
  static Type toIceberg(DataType type) {
    return new IcebergTypes().convert(type);
  }

  private Type convert(DataType type) {
    return switch (Kind.of(type)) {
      case NULL -> Types.UnknownType.get();
      case BOOLEAN -> Types.BooleanType.get();
      case BYTE, SHORT, INT -> Types.IntegerType.get();
      case LONG -> Types.LongType.get();
      case FLOAT -> Types.FloatType.get();
      case DOUBLE -> Types.DoubleType.get();
      case DECIMAL ->
          Types.DecimalType.of(((DecimalType) type).precision(), ((DecimalType) type).scale());
      case STRING -> {
        if (!TypeOperators.of(type).comparesAsStored()) {
          throw GeneralErrors.unsupported("a collation in an Iceberg table");
        }
        yield Types.StringType.get();
      }
      case BINARY -> Types.BinaryType.get();
      case DATE -> Types.DateType.get();
      case TIMESTAMP -> Types.TimestampType.withZone();
      case TIMESTAMP_NTZ -> Types.TimestampType.withoutZone();
      case TIME -> Types.TimeType.get();
      case VARIANT -> Types.VariantType.get();
      case ARRAY -> list((ArrayType) type);
      case MAP -> map((MapType) type);
      case STRUCT ->
          Types.StructType.of(
              ((StructType) type).toList().stream().map(this::convertField).toList());
      case YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL, CALENDAR_INTERVAL ->
          throw GeneralErrors.unsupported("the type " + type.sql() + " in an Iceberg table");
    };
  }

  private Type list(ArrayType array) {
    Type element = convert(array.elementType());
    return array.containsNull()
        ? Types.ListType.ofOptional(++lastId, element)
        : Types.ListType.ofRequired(++lastId, element);
  }

  private Type map(MapType map) {
    Type key = convert(map.keyType());
    Type value = convert(map.valueType());
    int keyId = ++lastId;
    return map.valueContainsNull()
        ? Types.MapType.ofOptional(keyId, ++lastId, key, value)
        : Types.MapType.ofRequired(keyId, ++lastId, key, value);
  }

  private NestedField convertField(StructField field) {
    return NestedField.builder()
        .withId(++lastId)
        .withName(field.name())
        .isOptional(field.nullable())
        .ofType(convert(field.dataType()))
        .withDoc(field.getComment().orElse(null))
        .build();
  }

  /** A schema as Parquet files have it: with the ids of the fields at the same positions. */
  static StructType withIds(StructType schema, Types.StructType ids) {
    StructField[] fields = new StructField[schema.size()];
    for (int i = 0; i < fields.length; i++) {
      NestedField source = ids.fields().get(i);
      String name = schema.apply(i).name();
      Map<String, Integer> parts = new HashMap<>();
      DataType type = withIds(schema.apply(i).dataType(), source.type(), name, parts);
      StructField field = FieldIds.with(new StructField(name, type, true), source.fieldId());
      fields[i] = parts.isEmpty() ? field : FieldIds.withParts(field, parts);
    }
    return new StructType(fields);
  }

  private static DataType withIds(
      DataType type, Type ids, String path, Map<String, Integer> parts) {
    if (type instanceof ArrayType array) {
      parts.put(path + ".element", ids.asListType().elementId());
      return new ArrayType(
          withIds(array.elementType(), ids.asListType().elementType(), path + ".element", parts),
          array.containsNull());
    } else if (type instanceof MapType map) {
      parts.put(path + ".key", ids.asMapType().keyId());
      parts.put(path + ".value", ids.asMapType().valueId());
      return new MapType(
          withIds(map.keyType(), ids.asMapType().keyType(), path + ".key", parts),
          withIds(map.valueType(), ids.asMapType().valueType(), path + ".value", parts),
          map.valueContainsNull());
    }
    return type instanceof StructType struct ? withIds(struct, ids.asStructType()) : type;
  }

  /** The names from a column down to a field. */
  static List<String> path(Schema schema, int id) {
    Map<Integer, Integer> parents = TypeUtil.indexParents(schema.asStruct());
    List<String> path = new ArrayList<>();
    for (Integer field = id; field != null; field = parents.get(field)) {
      path.add(0, schema.findField(field).name());
    }
    return path;
  }
}
