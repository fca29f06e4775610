package dev.glint.encoder;

import dev.glint.error.DatasetErrors;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A map as a {@link LinkedHashMap}, or when {@code sorted} as a {@link TreeMap}. */
public record MapCodec<K, V>(ValueCodec<K> keys, ValueCodec<V> values, MapType type, boolean sorted)
    implements ValueCodec<Object> {
  @Override
  public Object read(FlatVector vector, int row) {
    ListVector list = (ListVector) vector;
    StructVector entries = (StructVector) list.elements();
    Map<K, @Nullable V> map = sorted ? new TreeMap<>() : new LinkedHashMap<>();
    for (int i = list.start(row), end = i + list.length(row); i < end; i++) {
      map.put(keys.read(entries.field(0), i), values.readOrNull(entries.field(1), i));
    }
    return map;
  }

  @Override
  @SuppressWarnings("unchecked") // The two codecs report a key or value of a wrong class.
  public void write(Object value, FlatVector out) {
    if (!(value instanceof Map<?, ?> map)) {
      throw DatasetErrors.wrongJavaType(value.getClass(), type.sql());
    }
    ListVector list = (ListVector) out;
    StructVector entries = (StructVector) list.elements();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (entry.getKey() == null) {
        throw DatasetErrors.nullMapKey();
      } else if (entry.getValue() == null && !type.valueContainsNull()) {
        throw DatasetErrors.nullInField("a value of " + type.sql());
      }
      keys.write((K) entry.getKey(), entries.field(0));
      values.writeOrNull((V) entry.getValue(), entries.field(1));
      entries.endValues(1);
    }
    list.endValue();
  }

  @Override
  public ValueCodec<Object> fit(DataType actual, String path, boolean caseSensitive) {
    if (!(actual instanceof MapType map)) {
      return ValueCodec.super.fit(actual, path, caseSensitive);
    }
    ValueCodec<K> fittedKeys = keys.fit(map.keyType(), path + ".key", caseSensitive);
    ValueCodec<V> fittedValues = values.fit(map.valueType(), path + ".value", caseSensitive);
    return new MapCodec<>(
        fittedKeys,
        fittedValues,
        new MapType(fittedKeys.type(), fittedValues.type(), map.valueContainsNull()),
        sorted);
  }
}
