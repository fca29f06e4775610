package dev.glint.sql.types;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Immutable facts attached to a field, such as its comment. {@link MetadataBuilder} makes them. */
public final class Metadata implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Metadata EMPTY = new Metadata(Map.of());

  /** Values are held as JSON holds them: arrays as lists, and nested metadata as maps. */
  private final LinkedHashMap<String, @Nullable Object> entries = new LinkedHashMap<>();

  Metadata(Map<?, ?> entries) {
    entries.forEach((key, value) -> this.entries.put((String) key, value));
  }

  public static Metadata empty() {
    return EMPTY;
  }

  public static Metadata fromJson(String json) {
    if (Json.parse(json) instanceof Map<?, ?> entries) {
      return new Metadata(entries);
    }
    throw new IllegalArgumentException("Metadata must be a JSON object, not " + json);
  }

  Map<String, @Nullable Object> entries() {
    return entries;
  }

  public boolean contains(String key) {
    return entries.containsKey(key);
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public long getLong(String key) {
    return (Long) get(key);
  }

  public double getDouble(String key) {
    return (Double) get(key);
  }

  public boolean getBoolean(String key) {
    return (Boolean) get(key);
  }

  public @Nullable String getString(String key) {
    return contains(key) ? (String) entries.get(key) : (String) get(key);
  }

  public Metadata getMetadata(String key) {
    return new Metadata((Map<?, ?>) get(key));
  }

  public long[] getLongArray(String key) {
    return list(key).stream().mapToLong(Long.class::cast).toArray();
  }

  public double[] getDoubleArray(String key) {
    return list(key).stream().mapToDouble(Double.class::cast).toArray();
  }

  public boolean[] getBooleanArray(String key) {
    List<?> values = list(key);
    boolean[] array = new boolean[values.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = (Boolean) values.get(i);
    }
    return array;
  }

  public String[] getStringArray(String key) {
    return list(key).stream().map(String.class::cast).toArray(String[]::new);
  }

  public Metadata[] getMetadataArray(String key) {
    return list(key).stream()
        .map(value -> new Metadata((Map<?, ?>) value))
        .toArray(Metadata[]::new);
  }

  public Metadata withKeyRemoved(String key) {
    return new MetadataBuilder().withMetadata(this).remove(key).build();
  }

  public String json() {
    return Json.print(entries, false);
  }

  private List<?> list(String key) {
    return (List<?>) get(key);
  }

  private Object get(String key) {
    Object value = entries.get(key);
    if (value == null) {
      throw new NoSuchElementException("The metadata has no value for the key " + key);
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Metadata that && entries.equals(that.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return json();
  }
}
