package dev.glint.sql;

import dev.glint.encoder.ClassCodecs;
import dev.glint.error.DatasetErrors;
import dev.glint.sql.expressions.UserDefinedAggregateFunction;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes functions of classes that a program names. A class runs no code until it is seen to fit.
 */
final class NamedClasses {
  private static final String UDF = "dev\\.glint\\.sql\\.udf\\.UDF\\d+";

  private NamedClasses() {}

  /** A class that implements one of {@code UDF0} to {@code UDF22}, which may declare the type. */
  static UserDefinedFunction scalar(String className, @Nullable DataType returnType) {
    Class<?> type = load(className);
    List<Type> found = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      Arrays.stream(level.getGenericInterfaces())
          .filter(one -> raw(one).getName().matches(UDF))
          .forEach(found::add);
    }
    if (found.isEmpty()) {
      throw DatasetErrors.cannotLoadFunctionClass(className, "it implements none of UDF0 to UDF22");
    } else if (found.stream().map(NamedClasses::raw).distinct().count() > 1) {
      throw DatasetErrors.cannotLoadFunctionClass(
          className, "it implements several of UDF0 to UDF22");
    }

    Type declared = found.get(0);
    DataType result = returnType != null ? returnType : ClassCodecs.typeOf(resultOf(declared));
    try {
      Method factory = functions.class.getMethod("udf", raw(declared), DataType.class);
      return (UserDefinedFunction) factory.invoke(null, instantiate(type), result);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Each UDF interface has a public factory", e);
    }
  }

  static UserDefinedAggregateFunction aggregate(String className) {
    Class<?> type = load(className);
    if (!UserDefinedAggregateFunction.class.isAssignableFrom(type)) {
      throw DatasetErrors.cannotLoadFunctionClass(
          className, "it is no UserDefinedAggregateFunction");
    }
    return (UserDefinedAggregateFunction) instantiate(type);
  }

  private static Type resultOf(Type udf) {
    Type[] arguments =
        udf instanceof ParameterizedType typed
            ? typed.getActualTypeArguments()
            : new Type[] {Object.class};
    return arguments[arguments.length - 1];
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType typed ? typed.getRawType() : type);
  }

  private static Class<?> load(String name) {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), NamedClasses.class.getClassLoader());
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      throw DatasetErrors.cannotLoadFunctionClass(name, "it is not on the class path").causedBy(e);
    }
  }

  private static Object instantiate(Class<?> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (InvocationTargetException e) {
      throw DatasetErrors.cannotLoadFunctionClass(
              type.getName(), "its constructor threw " + e.getCause())
          .causedBy(e);
    } catch (ReflectiveOperationException e) {
      throw DatasetErrors.cannotLoadFunctionClass(
              type.getName(), "it must be public, with a public constructor without parameters")
          .causedBy(e);
    }
  }
}
