package dev.glint.encoder;

import dev.glint.core.task.Unchecked;
import dev.glint.error.DatasetErrors;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bean or a record, reached through method handles that are looked up once. */
final class ClassShape<T> implements ObjectShape<T> {
  private static final long serialVersionUID = 1;
  private static final MethodType GETTER = MethodType.methodType(Object.class, Object.class);
  private static final MethodType SETTER =
      MethodType.methodType(void.class, Object.class, Object.class);

  private static final ClassValue<ClassShape<?>> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected ClassShape<?> computeValue(Class<?> type) {
          return new ClassShape<>(type);
        }
      };

  private final Class<T> type;
  private final transient ClassHandles handles;
  private final transient MethodHandle[] getters;
  private final transient @Nullable MethodHandle[] setters;

  /**
   * From all fields for a record; it ignores them for a bean. Null for a bean that can only be
   * written.
   */
  private final transient @Nullable MethodHandle constructor;

  private ClassShape(Class<T> type) {
    this.type = type;
    List<Property> properties = Property.of(type);
    this.getters = new MethodHandle[properties.size()];
    this.setters = new MethodHandle[type.isRecord() ? 0 : getters.length];
    try {
      for (int i = 0; i < getters.length; i++) {
        Method setter = properties.get(i).setter();
        getters[i] = handle(properties.get(i).getter()).asType(GETTER);
        if (setter != null) {
          setters[i] = handle(setter).asType(SETTER);
        }
      }
      MethodHandle plain = constructor(type, properties);
      this.constructor = plain == null ? null : ofArray(plain, type.isRecord());
      this.handles = new ClassHandles(type, properties, plain);
    } catch (IllegalAccessException e) {
      throw DatasetErrors.noEncoder(type.getName(), "", "its module must open its package.")
          .causedBy(e);
    }
  }

  static ClassShape<?> of(Class<?> type) {
    return OF_CLASS.get(type);
  }

  Class<T> type() {
    return type;
  }

  ClassHandles handles() {
    return handles;
  }

  @Override
  public String name() {
    return type.getSimpleName();
  }

  @Override
  public boolean matchesByName() {
    return true;
  }

  @Override
  public boolean needs(int field) {
    return type.isRecord() || setters[field] != null;
  }

  @Override
  public @Nullable Object get(T value, int field) {
    try {
      return (Object) getters[field].invokeExact((Object) value);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  @Override
  public T create(@Nullable Object[] fields) {
    if (constructor == null) {
      throw DatasetErrors.noEncoder(
          type.getName(),
          "",
          "a bean needs a constructor without parameters, and an inner class must be static.");
    }
    try {
      Object value = (Object) constructor.invokeExact(fields);
      for (int i = 0; i < setters.length; i++) {
        MethodHandle setter = setters[i];
        if (setter != null) {
          set(setter, value, fields[i]);
        }
      }
      return type.cast(value);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  /** As in Spark, a NULL leaves the property as the constructor made it. */
  static void set(MethodHandle setter, Object bean, @Nullable Object value) throws Throwable {
    if (value != null) {
      setter.invokeExact(bean, value);
    }
  }

  static MethodHandle handle(Method method) throws IllegalAccessException {
    method.trySetAccessible();
    return MethodHandles.lookup().unreflect(method);
  }

  private static @Nullable MethodHandle constructor(Class<?> type, List<Property> properties)
      throws IllegalAccessException {
    Class<?>[] parameters =
        type.isRecord()
            ? properties.stream()
                .map(property -> property.getter().getReturnType())
                .toArray(Class<?>[]::new)
            : new Class<?>[0];
    for (Constructor<?> candidate : type.getDeclaredConstructors()) {
      if (Arrays.equals(candidate.getParameterTypes(), parameters)) {
        candidate.trySetAccessible();
        return MethodHandles.lookup().unreflectConstructor(candidate).asFixedArity();
      }
    }
    return null;
  }

  private static MethodHandle ofArray(MethodHandle constructor, boolean isRecord) {
    MethodHandle generic = constructor.asType(constructor.type().generic());
    return isRecord
        ? generic.asSpreader(Object[].class, generic.type().parameterCount())
        : MethodHandles.dropArguments(generic, 0, Object[].class);
  }

  /** Method handles cannot be serialized, so a copy looks them up again. */
  private Object readResolve() {
    return of(type);
  }
}
