package dev.glint.core.serial;

import dev.glint.core.plugin.Plugins;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds classes by name. It remembers those that were written, because a program run from source or
 * in a shell has classes that no thread's class loader can find.
 */
public final class Classes {
  private static final Set<String> PRIMITIVES =
      Set.of("boolean", "byte", "char", "short", "int", "long", "float", "double", "void");

  private final Map<String, Class<?>> written;
  private final @Nullable AllowedClasses allowed;

  /** The program's own loader, which may be neither the thread's nor Glint's. */
  private final @Nullable ClassLoader programLoader;

  public Classes() {
    this(new ConcurrentHashMap<>(), null, null);
  }

  private Classes(
      Map<String, Class<?>> written,
      @Nullable AllowedClasses allowed,
      @Nullable ClassLoader programLoader) {
    this.written = written;
    this.allowed = allowed;
    this.programLoader = programLoader;
  }

  /** The same classes, but failing on those that a file may not name. */
  Classes allowedIn(String path, @Nullable Class<?> program) {
    return new Classes(
        written,
        new AllowedClasses(path, program),
        program == null ? null : program.getClassLoader());
  }

  void remember(Class<?> type) {
    written.put(type.getName(), type);
  }

  /** The class of a name, not yet initialized; null leaves the search to the caller. */
  public @Nullable Class<?> find(String name) {
    Class<?> type = written.get(name);
    if (type == null) {
      type = load(name, Thread.currentThread().getContextClassLoader());
    }
    if (type == null) {
      type = load(name, Plugins.loader());
    }
    if (allowed == null || PRIMITIVES.contains(name)) {
      return type;
    }
    type = type != null ? type : load(name, programLoader);
    if (type == null) {
      throw new SerializationException("The class " + name + " cannot be found", null);
    }
    allowed.check(type);
    return type;
  }

  private static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
