package dev.glint.functions.misc;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.types.Kind;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Calls static methods of the JDK from SQL. Only classes that compute a value from their arguments
 * are offered: with any class, whoever can send a query could read secrets or stop the process.
 */
public final class JavaCalls extends Family {
  private static final List<Class<?>> CLASSES =
      List.of(
          Math.class,
          StrictMath.class,
          String.class,
          Character.class,
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          UUID.class,
          URLEncoder.class,
          URLDecoder.class);

  /** These read system properties. */
  private static final List<String> HIDDEN = List.of("getBoolean", "getInteger", "getLong");

  private static final Map<Kind, Class<?>> BOXES =
      Map.of(
          Kind.BOOLEAN, Boolean.class,
          Kind.BYTE, Byte.class,
          Kind.SHORT, Short.class,
          Kind.INT, Integer.class,
          Kind.LONG, Long.class,
          Kind.FLOAT, Float.class,
          Kind.DOUBLE, Double.class,
          Kind.STRING, String.class);

  public JavaCalls() {
    super("Java methods");
    scalar(
            "reflect",
            "What a static method gives, as text. The class is `Math`, `StrictMath`, `String`, that of a primitive, `UUID`, `URLEncoder` or `URLDecoder`.")
        .alias("java_method")
        .parameters("class", "method", "argument")
        .example("reflect('java.lang.Integer', 'toHexString', 255)", "ff")
        .resolvedBy(2, Declaration.ANY, call -> resolve(call, false));
    scalar("try_reflect", "As `reflect`, but NULL if the method throws an exception.")
        .parameters("class", "method", "argument")
        .example("try_reflect('java.lang.Integer', 'parseInt', 'x')", "NULL")
        .resolvedBy(2, Declaration.ANY, call -> resolve(call, true));
  }

  private static Expression resolve(Invocation call, boolean lenient) {
    String owner = String.valueOf(call.constant(0, call.string(0).type()));
    String name = String.valueOf(call.constant(1, call.string(1).type()));
    for (int i = 2; i < call.count(); i++) {
      if (!BOXES.containsKey(call.kind(i))) {
        throw call.unexpectedType(i, "a boolean, an integer, a FLOAT, a DOUBLE or a string");
      }
    }
    List<Kind> kinds =
        call.arguments().stream().skip(2).map(given -> Kind.of(given.type())).toList();
    find(owner, name, kinds);
    return call.returning(StringType, call.arguments())
        .nulls(ScalarFunction.Nulls.CUSTOM)
        .nondeterministic()
        .rowsWith(
            (self, binder) -> {
              Method method = find(owner, name, kinds);
              return (arguments, row, out) -> {
                @Nullable Object[] values = new Object[kinds.size()];
                for (int i = 0; i < values.length; i++) {
                  values[i] = arguments[i + 2].get(row);
                }
                out.append(invoke(method, values, lenient));
              };
            });
  }

  private static Method find(String owner, String name, List<Kind> kinds) {
    Class<?> type =
        CLASSES.stream().filter(known -> known.getName().equals(owner)).findAny().orElse(null);
    if (type == null || HIDDEN.contains(name)) {
      throw CallErrors.mismatch(
          "UNEXPECTED_CLASS_TYPE",
          "SQL may not call "
              + owner
              + "."
              + name
              + "; register a function that does. It may call the methods of "
              + CLASSES.stream().map(Class::getName).collect(Collectors.joining(", "))
              + " that read no system property.");
    }
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name)
          && Modifier.isStatic(method.getModifiers())
          && takes(method, kinds)) {
        return method;
      }
    }
    throw CallErrors.mismatch(
        "UNEXPECTED_STATIC_METHOD",
        owner + " has no static method `" + name + "` for arguments of these types.");
  }

  private static boolean takes(Method method, List<Kind> kinds) {
    List<Class<?>> parameters =
        MethodType.methodType(void.class, method.getParameterTypes()).wrap().parameterList();
    boolean fits = parameters.size() == kinds.size();
    for (int i = 0; fits && i < kinds.size(); i++) {
      fits = parameters.get(i) == Object.class || parameters.get(i) == BOXES.get(kinds.get(i));
    }
    return fits;
  }

  private static @Nullable String invoke(
      Method method, @Nullable Object[] values, boolean lenient) {
    try {
      return String.valueOf(method.invoke(null, values));
    } catch (InvocationTargetException | IllegalAccessException | IllegalArgumentException e) {
      if (lenient) {
        return null;
      }
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw CallErrors.methodFailed(method.getName(), cause);
    }
  }
}
