package dev.glint.core.serial;

import static dev.glint.core.serial.JdkValues.isJdk;

import java.io.ObjectInputFilter;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes that one file may name: the JDK's values and collections, Glint's, and the program's
 * own with their fields' types. Any other class on the class path might do harm when it is built
 * from fields of a stranger's choosing. For one thread.
 */
final class AllowedClasses {
  private static final String GLINT = "dev.glint.";

  private final String path;
  private final @Nullable Class<?> program;

  /** What the program's classes lead to, as far as the file has named those. */
  private final Set<Type> reached = new HashSet<>();

  /** The declared types of fields that a library fills with classes of its own. */
  private final Set<Class<?>> libraryTypes = new HashSet<>();

  /** The program is known by one of its classes, or is null if this JVM does not have it. */
  AllowedClasses(String path, @Nullable Class<?> program) {
    this.path = path;
    this.program = program;
  }

  /** Fails on a class that is not allowed. It has been loaded, but none of its code has run. */
  void check(Class<?> named) {
    Class<?> type = named;
    while (type.isArray()) {
      type = type.getComponentType();
    }
    ObjectInputFilter filter = ObjectInputFilter.Config.getSerialFilter();
    ObjectInputFilter.Status verdict = filter == null ? null : filter.checkInput(new Named(type));
    if (verdict == ObjectInputFilter.Status.REJECTED) {
      throw refusal(type, "jdk.serialFilter rejects it");
    } else if (verdict == ObjectInputFilter.Status.ALLOWED || isOwn(type) || fillsField(type)) {
      reach(type);
    } else if (!isHarmless(type) && !reached.contains(type)) {
      throw refusal(
          type,
          "it is not one of the JDK's values and collections, of Glint, or of the program and its"
              + " fields. To allow it, name it in the system property jdk.serialFilter");
    }
  }

  /** No object is ever of an interface or of an abstract class; they are named as a subclass is. */
  private static boolean isHarmless(Class<?> type) {
    if (isJdk(type)) {
      return Modifier.isAbstract(type.getModifiers()) || JdkValues.include(type);
    }
    return type.getName().startsWith(GLINT) && !type.getName().startsWith(GLINT + "shaded.");
  }

  /**
   * A class of the program's package, jar or folder. A jar that holds Glint has other libraries
   * too, so there the class must also share the program's domain, such as {@code com.example}.
   */
  private boolean isOwn(Class<?> type) {
    if (program == null || isJdk(type)) {
      return false;
    }
    boolean samePackage = type.getPackageName().equals(program.getPackageName());
    if (samePackage && !type.getPackageName().isEmpty()) {
      return true;
    }
    String origin = origin(program);
    return origin.equals(origin(type))
        && (!origin.equals(origin(AllowedClasses.class)) || domain(type).equals(domain(program)));
  }

  /** A subtype of a field's type, or the stand-in that one is written as, which is nested in it. */
  private boolean fillsField(Class<?> type) {
    return !isJdk(type)
        && libraryTypes.stream()
            .anyMatch(
                declared ->
                    declared.isAssignableFrom(type)
                        || declared.isAssignableFrom(type.getNestHost()));
  }

  /** Allows a class, its superclasses, and the types of their fields. */
  private void reach(Class<?> type) {
    for (Class<?> level = type;
        level != null && reached.add(level);
        level = level.getSuperclass()) {
      for (Field field : isJdk(level) ? new Field[0] : level.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          declare(field.getGenericType());
        }
      }
      if (!isJdk(level) && level.getGenericSuperclass() instanceof ParameterizedType parent) {
        Stream.of(parent.getActualTypeArguments()).forEach(this::declare);
      }
    }
  }

  /** Allows what a field of this type may hold. */
  void declare(Type type) {
    if (type instanceof Class<?> plain) {
      if (plain.isArray()) {
        declare(plain.getComponentType());
      } else {
        if (!isJdk(plain)) {
          libraryTypes.add(plain);
        }
        reach(plain);
      }
    } else if (reached.add(type)) {
      parts(type).forEach(this::declare);
    }
  }

  private static List<Type> parts(Type type) {
    if (type instanceof ParameterizedType generic) {
      return Stream.concat(
              Stream.of(generic.getRawType()), Stream.of(generic.getActualTypeArguments()))
          .toList();
    } else if (type instanceof GenericArrayType array) {
      return List.of(array.getGenericComponentType());
    }
    return List.of(
        type instanceof WildcardType wildcard
            ? wildcard.getUpperBounds()
            : ((TypeVariable<?>) type).getBounds());
  }

  private static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : Objects.toString(source.getLocation(), "");
  }

  private static List<String> domain(Class<?> type) {
    return Stream.of(type.getPackageName().split("\\.")).limit(2).toList();
  }

  private SerializationException refusal(Class<?> type, String reason) {
    return new SerializationException(
        "The class " + type.getName() + ", which " + path + " names, is refused: " + reason + ".",
        null);
  }

  /** A class as the JVM's filter is asked about it. */
  private record Named(Class<?> serialClass) implements ObjectInputFilter.FilterInfo {
    @Override
    public long arrayLength() {
      return -1;
    }

    @Override
    public long depth() {
      return 1;
    }

    @Override
    public long references() {
      return 0;
    }

    @Override
    public long streamBytes() {
      return 0;
    }
  }
}
