package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.session.state.SqlText;
import dev.glint.types.MapValue;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.iceberg.SingleValueParser;
import org.apache.iceberg.StructLike;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.Types;
import org.apache.iceberg.types.Types.NestedField;
import org.apache.iceberg.util.ByteBuffers;
import org.jspecify.annotations.Nullable;

/** Single values, between the library's internal form and Glint's boxed one. */
final class IcebergValues {
  private static final long NANOS_PER_MICRO = 1000;

  private IcebergValues() {}

  /** The value may be of a narrower type that the column once had. */
  static @Nullable Object boxed(Type type, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    return switch (type.typeId()) {
      case LONG -> ((Number) value).longValue();
      case DOUBLE -> ((Number) value).doubleValue();
      case TIME -> (Long) value * NANOS_PER_MICRO;
      case STRING, UUID -> value.toString();
      case FIXED, BINARY ->
          value instanceof ByteBuffer buffer ? ByteBuffers.toByteArray(buffer) : value;
      case LIST -> all(type.asListType().elementType(), (Collection<?>) value);
      case MAP ->
          new MapValue(
              all(type.asMapType().keyType(), ((Map<?, ?>) value).keySet()),
              all(type.asMapType().valueType(), ((Map<?, ?>) value).values()));
      case STRUCT -> row(type.asStructType(), (StructLike) value);
      default -> value;
    };
  }

  static List<@Nullable Object> row(Types.StructType type, StructLike row) {
    List<@Nullable Object> values = new ArrayList<>();
    for (NestedField field : type.fields()) {
      values.add(boxed(field.type(), row.get(values.size(), Object.class)));
    }
    return values;
  }

  private static List<@Nullable Object> all(Type type, Collection<?> values) {
    return values.stream().<@Nullable Object>map(value -> boxed(type, value)).toList();
  }

  /** For a type that is not nested. */
  static Object internal(Type type, Object boxed) {
    return switch (type.typeId()) {
      case INTEGER -> ((Number) boxed).intValue();
      case TIME -> (Long) boxed / NANOS_PER_MICRO;
      case FIXED, BINARY -> ByteBuffer.wrap((byte[]) boxed);
      default -> boxed;
    };
  }

  /** A column's write default as SQL. */
  static String defaultSql(NestedField field) {
    Object value = requireNonNull(boxed(field.type(), field.writeDefault()));
    if (value instanceof String text) {
      return SqlText.string(text);
    } else if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    String text = SingleValueParser.toJson(field.type(), field.writeDefault()).replace("\"", "");
    return "CAST(" + SqlText.string(text) + " AS " + IcebergTypes.type(field.type()).sql() + ")";
  }
}
