package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.CharTypes;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructType;
import dev.glint.types.MapValue;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A boxed value of any type in a field's metadata, in a form that no setting changes. */
final class StoredValue {
  private static final String TEXT = "text";
  private static final String BYTES = "bytes";
  private static final String PARTS = "parts";

  private StoredValue() {}

  static Metadata write(@Nullable Object value, DataType type) {
    MetadataBuilder stored = new MetadataBuilder();
    if (value instanceof MapValue map) {
      return write(List.of(map.keys(), map.values()), entries((MapType) type));
    } else if (value instanceof List<?> values) {
      stored.putMetadataArray(
          PARTS,
          IntStream.range(0, values.size())
              .mapToObj(i -> write(values.get(i), partOf(type, i)))
              .toArray(Metadata[]::new));
    } else if (value instanceof byte[] bytes) {
      stored.putString(BYTES, HexFormat.of().formatHex(bytes));
    } else if (value != null) {
      stored.putString(TEXT, requireNonNull(PartitionKey.text(value, CharTypes.erase(type))));
    }
    return stored.build();
  }

  static @Nullable Object read(Metadata stored, DataType type) {
    if (stored.isEmpty()) {
      return null;
    } else if (stored.contains(BYTES)) {
      return HexFormat.of().parseHex(stored.getString(BYTES));
    } else if (stored.contains(TEXT)) {
      return PartitionKey.value(stored.getString(TEXT), CharTypes.erase(type));
    } else if (type instanceof MapType map) {
      List<?> both = (List<?>) requireNonNull(read(stored, entries(map)));
      return new MapValue(
          new ArrayList<>((List<?>) both.get(0)), new ArrayList<>((List<?>) both.get(1)));
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (Metadata part : stored.getMetadataArray(PARTS)) {
      values.add(read(part, partOf(type, values.size())));
    }
    return values;
  }

  private static DataType partOf(DataType type, int position) {
    return type instanceof ArrayType array
        ? array.elementType()
        : ((StructType) type).apply(position).dataType();
  }

  private static StructType entries(MapType map) {
    return new StructType()
        .add("keys", new ArrayType(map.keyType(), false))
        .add("values", new ArrayType(map.valueType(), true));
  }
}
