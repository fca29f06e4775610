package dev.glint.analyzer;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.type.TypeOperators;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.MapValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts the entries of maps, so that grouping finds two with the same entries equal. */
final class SortedMaps {
  private SortedMaps() {}

  static boolean holdsMap(DataType type) {
    if (type instanceof StructType struct) {
      return Arrays.stream(struct.fields()).anyMatch(field -> holdsMap(field.dataType()));
    }
    return type instanceof ArrayType array
        ? holdsMap(array.elementType())
        : type instanceof MapType;
  }

  /** The value with the maps in it, at any depth, in the order of their keys. */
  static Expression of(Expression value) {
    if (!holdsMap(value.type())) {
      return value;
    }
    DataType type = value.type();
    return new CallBuilder("sort_maps", "", type, List.of(value))
        .infallible()
        .values(values -> sorted(values[0], type));
  }

  private static @Nullable Object sorted(@Nullable Object value, DataType type) {
    if (value instanceof List<?> parts) {
      List<@Nullable Object> sorted = new ArrayList<>(parts.size());
      for (int i = 0; i < parts.size(); i++) {
        DataType partType =
            type instanceof StructType struct
                ? struct.apply(i).dataType()
                : ((ArrayType) type).elementType();
        sorted.add(sorted(parts.get(i), partType));
      }
      return sorted;
    }
    if (!(value instanceof MapValue map)) {
      return value;
    }
    MapType mapType = (MapType) type;
    TypeOperators keyType = TypeOperators.of(mapType.keyType());
    List<@Nullable Object> keys = new ArrayList<>(map.size());
    List<@Nullable Object> values = new ArrayList<>(map.size());
    IntStream.range(0, map.size())
        .boxed()
        .sorted((a, b) -> keyType.compareNullable(map.keys().get(a), map.keys().get(b)))
        .forEachOrdered(
            entry -> {
              keys.add(map.keys().get(entry));
              values.add(sorted(map.values().get(entry), mapType.valueType()));
            });
    return new MapValue(keys, values);
  }
}
