package dev.glint.encoder;

import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A component of a record, or a property of a bean.
 *
 * @param setter null in a record, and for a property that is only read
 */
public record Property(String name, Method getter, @Nullable Method setter) {
  /** A record's components in their order, or a bean's properties in the order of their names. */
  static List<Property> of(Class<?> type) {
    if (type.isRecord()) {
      return Arrays.stream(type.getRecordComponents())
          .map(component -> new Property(component.getName(), component.getAccessor(), null))
          .toList();
    }
    Map<String, Property> properties = new TreeMap<>();
    for (Method method : type.getMethods()) {
      String name = nameOf(method.getName(), method.getReturnType() == boolean.class);
      boolean reads =
          method.getParameterCount() == 0
              && method.getReturnType() != void.class
              && !Modifier.isStatic(method.getModifiers())
              && method.getDeclaringClass() != Object.class;
      // A bridge is the only way to a public method of a superclass that is not public.
      if (name != null && reads && (!method.isBridge() || !properties.containsKey(name))) {
        properties.put(name, new Property(name, method, setterOf(type, method)));
      }
    }
    return List.copyOf(properties.values());
  }

  /** The property that a bean's method of this name reads, or null if it is no getter. */
  public static @Nullable String nameOf(String method, boolean returnsBoolean) {
    int prefix =
        method.startsWith("get")
            ? 3
            : returnsBoolean && method.startsWith("is") ? 2 : method.length();
    String name = method.substring(prefix);
    if (name.isEmpty()) {
      return null;
    }
    boolean acronym =
        name.length() > 1
            && Character.isUpperCase(name.charAt(0))
            && Character.isUpperCase(name.charAt(1));
    return acronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  /** Whether the getter has JSR 305's annotation, which makes its column not nullable. */
  boolean isNonnull() {
    return Arrays.stream(getter.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getName().equals("javax.annotation.Nonnull"));
  }

  /** What a serializable lambda or method reference calls. */
  public static SerializedLambda describe(Object lambda) throws ReflectiveOperationException {
    Method describe = lambda.getClass().getDeclaredMethod("writeReplace");
    describe.setAccessible(true);
    return (SerializedLambda) describe.invoke(lambda);
  }

  private static @Nullable Method setterOf(Class<?> type, Method getter) {
    String name = "set" + getter.getName().substring(getter.getName().startsWith("is") ? 2 : 3);
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == 1
          && method.getParameterTypes()[0].isAssignableFrom(getter.getReturnType())
          && !Modifier.isStatic(method.getModifiers())) {
        return method;
      }
    }
    return null;
  }
}
