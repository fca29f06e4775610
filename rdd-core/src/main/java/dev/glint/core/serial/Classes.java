package dev.glint.core.serial;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds classes by name. It remembers those that were written, because a program run from source or
 * in a shell has classes that no thread's class loader can find.
 */
public final class Classes {
  private final Map<String, Class<?>> written = new ConcurrentHashMap<>();

  void remember(Class<?> type) {
    written.put(type.getName(), type);
  }

  @Nullable Class<?> find(String name) {
    Class<?> known = written.get(name);
    if (known != null) {
      return known;
    }
    known = load(name, Thread.currentThread().getContextClassLoader());
    return known != null ? known : load(name, Classes.class.getClassLoader());
  }

  private static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
