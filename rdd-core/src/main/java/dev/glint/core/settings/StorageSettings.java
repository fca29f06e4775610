package dev.glint.core.settings;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What file systems are told: Hadoop's settings, such as {@code fs.s3a.endpoint}, without Spark's
 * prefix. They may hold secrets, so {@link #toString} shows no value.
 */
public final class StorageSettings implements Serializable {
  public static final StorageSettings NONE = new StorageSettings(Map.of());

  private static final long serialVersionUID = 1;
  private static final String PREFIX = "spark.hadoop.";

  private final Map<String, String> values;
  private final int hash;

  private StorageSettings(Map<String, String> values) {
    this.values = Map.copyOf(values);
    this.hash = values.hashCode();
  }

  /** Settings by Hadoop's own names. */
  public static StorageSettings of(Map<String, String> values) {
    return values.isEmpty() ? NONE : new StorageSettings(values);
  }

  /**
   * Those of Spark's settings that are for file systems. As in Spark, one that starts with {@code
   * fs.} or {@code dfs.} needs no prefix.
   */
  public static StorageSettings among(Map<String, String> settings) {
    Map<String, String> own = new HashMap<>();
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      String key = setting.getKey();
      if (key.startsWith(PREFIX)) {
        own.putIfAbsent(key.substring(PREFIX.length()), setting.getValue());
      } else if (key.startsWith("fs.") || key.startsWith("dfs.")) {
        own.put(key, setting.getValue());
      }
    }
    return of(own);
  }

  public Map<String, String> asMap() {
    return values;
  }

  public @Nullable String get(String key) {
    return values.get(key);
  }

  /** These, with the values of {@code others} in place of their own. */
  public StorageSettings with(StorageSettings others) {
    if (others.values.isEmpty()) {
      return this;
    }
    Map<String, String> all = new HashMap<>(values);
    all.putAll(others.values);
    return of(all);
  }

  /** Those of these that {@code others} lacks, or has with another value. */
  public StorageSettings differingFrom(StorageSettings others) {
    if (values.isEmpty()) {
      return this;
    }
    Map<String, String> own = new HashMap<>(values);
    own.entrySet().removeAll(others.values.entrySet());
    return of(own);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof StorageSettings that
            && hash == that.hash
            && values.equals(that.values));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return new TreeSet<>(values.keySet()).toString();
  }
}
