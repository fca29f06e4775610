package dev.glint.rdd;

import dev.glint.core.settings.StorageSettings;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a context's file systems, by Hadoop's names, such as {@code fs.s3a.endpoint}. It
 * starts from the context's {@code spark.hadoop.*}. A change holds for what is read or written
 * afterwards; an RDD or Dataset of files keeps the settings that it was made with.
 */
public final class HadoopConfiguration implements Iterable<Map.Entry<String, String>> {
  private volatile StorageSettings settings;

  HadoopConfiguration(StorageSettings settings) {
    this.settings = settings;
  }

  StorageSettings settings() {
    return settings;
  }

  public synchronized void set(String name, String value) {
    Objects.requireNonNull(value, () -> "The setting " + name + " cannot be null.");
    settings = settings.with(StorageSettings.of(Map.of(name, value)));
  }

  public synchronized void setIfUnset(String name, String value) {
    if (get(name) == null) {
      set(name, value);
    }
  }

  public void setBoolean(String name, boolean value) {
    set(name, Boolean.toString(value));
  }

  public void setInt(String name, int value) {
    set(name, Integer.toString(value));
  }

  public void setLong(String name, long value) {
    set(name, Long.toString(value));
  }

  public synchronized void unset(String name) {
    Map<String, String> rest = new HashMap<>(settings.asMap());
    rest.remove(name);
    settings = StorageSettings.of(rest);
  }

  /** The value that has been set, or null. Hadoop's own defaults and files are not consulted. */
  public @Nullable String get(String name) {
    return settings.get(name);
  }

  public String get(String name, String defaultValue) {
    return Objects.requireNonNullElse(get(name), defaultValue);
  }

  public boolean getBoolean(String name, boolean defaultValue) {
    return Boolean.parseBoolean(get(name, Boolean.toString(defaultValue)).strip());
  }

  public int getInt(String name, int defaultValue) {
    return Integer.parseInt(get(name, Integer.toString(defaultValue)).strip());
  }

  public long getLong(String name, long defaultValue) {
    return Long.parseLong(get(name, Long.toString(defaultValue)).strip());
  }

  @Override
  public Iterator<Map.Entry<String, String>> iterator() {
    return settings.asMap().entrySet().iterator();
  }
}
