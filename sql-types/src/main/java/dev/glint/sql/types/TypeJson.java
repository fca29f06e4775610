package dev.glint.sql.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JSON form of a type, as Spark stores it in Parquet footers. */
final class TypeJson {
  private static final Pattern SIZED =
      Pattern.compile("(decimal|char|varchar)\\(\\s*(\\d+)\\s*(?:,\\s*(\\d+)\\s*)?\\)");
  private static final Map<String, DataType> NAMED = named();

  private TypeJson() {}

  static Object toTree(DataType type) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("type", type.typeName());
    if (type instanceof ArrayType array) {
      tree.put("elementType", toTree(array.elementType()));
      tree.put("containsNull", array.containsNull());
    } else if (type instanceof MapType map) {
      tree.put("keyType", toTree(map.keyType()));
      tree.put("valueType", toTree(map.valueType()));
      tree.put("valueContainsNull", map.valueContainsNull());
    } else if (type instanceof StructType struct) {
      tree.put("fields", Arrays.stream(struct.fields()).map(TypeJson::fieldToTree).toList());
    } else {
      return type.typeName();
    }
    return tree;
  }

  private static Map<String, Object> fieldToTree(StructField field) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("name", field.name());
    Map<String, Object> collations = new LinkedHashMap<>();
    tree.put("type", toTree(CollationJson.extract(field, collations)));
    tree.put("nullable", field.nullable());
    Map<String, Object> metadata = new LinkedHashMap<>(field.metadata().entries());
    if (!collations.isEmpty()) {
      metadata.put(CollationJson.KEY, collations);
    }
    tree.put("metadata", metadata);
    return tree;
  }

  static DataType fromTree(@Nullable Object tree) {
    if (tree instanceof String name) {
      return fromName(name);
    }
    if (!(tree instanceof Map<?, ?> members)) {
      throw notAType(tree);
    }
    return switch (String.valueOf(members.get("type"))) {
      case "array" ->
          new ArrayType(fromTree(members.get("elementType")), mayBeNull(members, "containsNull"));
      case "map" ->
          new MapType(
              fromTree(members.get("keyType")),
              fromTree(members.get("valueType")),
              mayBeNull(members, "valueContainsNull"));
      case "struct" -> {
        if (!(members.get("fields") instanceof List<?> fields)) {
          throw notAType(tree);
        }
        yield new StructType(
            fields.stream().map(TypeJson::fieldFromTree).toArray(StructField[]::new));
      }
      case "udt" -> fromTree(members.get("sqlType"));
      default -> throw notAType(tree);
    };
  }

  private static StructField fieldFromTree(@Nullable Object tree) {
    if (!(tree instanceof Map<?, ?> members && members.get("name") instanceof String name)) {
      throw notAType(tree);
    }
    Metadata metadata =
        members.get("metadata") instanceof Map<?, ?> entries
            ? new Metadata(entries)
            : Metadata.empty();
    DataType type = fromTree(members.get("type"));
    if (members.get("metadata") instanceof Map<?, ?> entries
        && entries.get(CollationJson.KEY) instanceof Map<?, ?> paths) {
      type = CollationJson.restore(name, type, paths);
      metadata = metadata.withKeyRemoved(CollationJson.KEY);
    }
    return new StructField(name, type, mayBeNull(members, "nullable"), metadata);
  }

  private static boolean mayBeNull(Map<?, ?> members, String key) {
    return !Objects.equals(members.get(key), false);
  }

  private static DataType fromName(String name) {
    DataType type = NAMED.get(name);
    if (type != null) {
      return type;
    }
    String[] parts = name.split(" collate ", 2);
    if (parts.length == 2) {
      return CollationJson.collated(fromName(parts[0]), parts[1]);
    }
    Matcher sized = SIZED.matcher(name);
    if (!sized.matches() || sized.group(1).equals("decimal") == (sized.group(3) == null)) {
      throw notAType(name);
    }
    int size = Integer.parseInt(sized.group(2));
    return switch (sized.group(1)) {
      case "char" -> new CharType(size);
      case "varchar" -> new VarcharType(size);
      default -> new DecimalType(size, Integer.parseInt(sized.group(3)));
    };
  }

  private static Map<String, DataType> named() {
    List<DataType> types =
        new ArrayList<>(
            List.of(
                DataTypes.NullType,
                DataTypes.BooleanType,
                DataTypes.ByteType,
                DataTypes.ShortType,
                DataTypes.IntegerType,
                DataTypes.LongType,
                DataTypes.FloatType,
                DataTypes.DoubleType,
                DataTypes.StringType,
                DataTypes.BinaryType,
                DataTypes.DateType,
                DataTypes.TimestampType,
                DataTypes.TimestampNTZType,
                DataTypes.CalendarIntervalType,
                DataTypes.VariantType));
    for (int precision = 0; precision <= TimeType.MAX_PRECISION; precision++) {
      types.add(new TimeType(precision));
    }
    for (byte start = 0; start <= DayTimeIntervalType.SECOND; start++) {
      for (byte end = start; end <= DayTimeIntervalType.SECOND; end++) {
        types.add(new DayTimeIntervalType(start, end));
        if (end <= YearMonthIntervalType.MONTH) {
          types.add(new YearMonthIntervalType(start, end));
        }
      }
    }
    Map<String, DataType> named = new HashMap<>();
    types.forEach(type -> named.put(type.typeName(), type));
    named.put("decimal", DataTypes.createDecimalType());
    named.put("time", TimeType.apply());
    named.put("timestamp_ltz", DataTypes.TimestampType);
    return named;
  }

  private static IllegalArgumentException notAType(@Nullable Object tree) {
    return new IllegalArgumentException(
        "[INVALID_JSON_DATA_TYPE] This is not the JSON form of a data type: " + tree);
  }
}
