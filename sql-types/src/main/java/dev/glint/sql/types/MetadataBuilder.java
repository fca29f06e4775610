package dev.glint.sql.types;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the entries of a {@link Metadata}. */
public final class MetadataBuilder {
  private final Map<String, @Nullable Object> entries = new LinkedHashMap<>();

  /** Adds every entry of {@code metadata}. */
  public MetadataBuilder withMetadata(Metadata metadata) {
    entries.putAll(metadata.entries());
    return this;
  }

  public MetadataBuilder putNull(String key) {
    return put(key, null);
  }

  public MetadataBuilder putLong(String key, long value) {
    return put(key, value);
  }

  public MetadataBuilder putDouble(String key, double value) {
    return put(key, value);
  }

  public MetadataBuilder putBoolean(String key, boolean value) {
    return put(key, value);
  }

  public MetadataBuilder putString(String key, String value) {
    return put(key, value);
  }

  public MetadataBuilder putMetadata(String key, Metadata value) {
    return put(key, value.entries());
  }

  public MetadataBuilder putLongArray(String key, long[] values) {
    return put(key, Arrays.stream(values).boxed().toList());
  }

  public MetadataBuilder putDoubleArray(String key, double[] values) {
    return put(key, Arrays.stream(values).boxed().toList());
  }

  public MetadataBuilder putBooleanArray(String key, boolean[] values) {
    return put(key, IntStream.range(0, values.length).mapToObj(i -> values[i]).toList());
  }

  public MetadataBuilder putStringArray(String key, String[] values) {
    return put(key, Arrays.stream(values).toList());
  }

  public MetadataBuilder putMetadataArray(String key, Metadata[] values) {
    return put(key, Arrays.stream(values).map(Metadata::entries).toList());
  }

  public MetadataBuilder remove(String key) {
    entries.remove(key);
    return this;
  }

  public Metadata build() {
    return new Metadata(entries);
  }

  private MetadataBuilder put(String key, @Nullable Object value) {
    entries.put(key, value);
    return this;
  }
}
