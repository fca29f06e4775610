package dev.glint.encoder;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method handle that reads a whole bean or record from its columns, and one that writes it. The
 * JVM compiles each as if it had been written for the class, with the accessors inlined and nothing
 * boxed. Composing them takes tens of milliseconds in a new JVM, so it waits until the class has
 * been used for many rows.
 */
final class ClassHandles {
  private static final int ROWS_BEFORE_COMPOSING = 20_000;

  /** A handle can take only so many arguments. */
  private static final int MAX_COMPONENTS = 100;

  private final Class<?> type;
  private final List<Property> properties;
  private final @Nullable MethodHandle constructor;
  private long rowsRead;
  private long rowsWritten;
  private @Nullable MethodHandle reader;
  private @Nullable MethodHandle writer;

  /** {@code constructor} is a record's canonical one, or a bean's without parameters. */
  ClassHandles(Class<?> type, List<Property> properties, @Nullable MethodHandle constructor) {
    this.type = type;
    this.properties = properties;
    this.constructor = constructor;
  }

  /** From an {@link ObjectDecoder} to its object; null until it pays. Counts {@code rows} more. */
  synchronized @Nullable MethodHandle reader(int rows) {
    rowsRead += rows;
    if (reader == null
        && rowsRead >= ROWS_BEFORE_COMPOSING
        && constructor != null
        && constructor.type().parameterCount() <= MAX_COMPONENTS) {
      try {
        reader = type.isRecord() ? recordReader(constructor) : beanReader(constructor);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The accessors of " + type + " have changed", e);
      }
    }
    return reader;
  }

  /** Of an {@link ObjectEncoder} and an object; null until it pays. Counts {@code rows} more. */
  synchronized @Nullable MethodHandle writer(int rows) {
    rowsWritten += rows;
    if (writer == null && rowsWritten >= ROWS_BEFORE_COMPOSING) {
      try {
        List<MethodHandle> steps = new ArrayList<>();
        for (int i = 0; i < properties.size(); i++) {
          MethodHandle getter = ClassShape.handle(properties.get(i).getter());
          steps.add(
              MethodHandles.filterArguments(
                  put(i), 1, getter.asType(methodType(carrier(i), Object.class))));
        }
        writer = inTurn(steps, ObjectEncoder.class, Object.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The accessors of " + type + " have changed", e);
      }
    }
    return writer;
  }

  private MethodHandle recordReader(MethodHandle canonical) throws ReflectiveOperationException {
    MethodHandle[] components = new MethodHandle[properties.size()];
    Class<?>[] carriers = new Class<?>[components.length];
    for (int i = 0; i < components.length; i++) {
      components[i] = get(i);
      carriers[i] = carrier(i);
    }
    return MethodHandles.permuteArguments(
        MethodHandles.filterArguments(
            canonical.asType(methodType(Object.class, carriers)), 0, components),
        methodType(Object.class, ObjectDecoder.class),
        new int[components.length]);
  }

  private MethodHandle beanReader(MethodHandle empty) throws ReflectiveOperationException {
    List<MethodHandle> steps = new ArrayList<>();
    for (int i = 0; i < properties.size(); i++) {
      java.lang.reflect.Method method = properties.get(i).setter();
      if (method == null) {
        continue;
      }
      Class<?> value = carrier(i).isPrimitive() ? carrier(i) : Object.class;
      MethodHandle setter =
          ClassShape.handle(method).asType(methodType(void.class, Object.class, value));
      if (!value.isPrimitive()) {
        setter =
            MethodHandles.lookup()
                .findStatic(
                    ClassShape.class,
                    "set",
                    setter.type().insertParameterTypes(0, MethodHandle.class))
                .bindTo(setter);
      }
      steps.add(
          MethodHandles.filterArguments(
              setter, 1, get(i).asType(methodType(value, ObjectDecoder.class))));
    }
    MethodHandle bean =
        MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, ObjectDecoder.class);
    return MethodHandles.foldArguments(
        MethodHandles.foldArguments(bean, inTurn(steps, Object.class, ObjectDecoder.class)),
        empty.asType(methodType(Object.class)));
  }

  /** From a decoder to the value of a field in its row. */
  private MethodHandle get(int field) throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle getter =
        lookup.findVirtual(
            FieldReader.class, "get" + suffix(field), methodType(carrier(field), int.class));
    return MethodHandles.permuteArguments(
        MethodHandles.filterArguments(
            getter,
            0,
            field(FieldReader.class, ObjectDecoder.class, field),
            lookup.findGetter(ObjectDecoder.class, "row", int.class)),
        methodType(carrier(field), ObjectDecoder.class),
        0,
        0);
  }

  /** Of an encoder and the value of a field. */
  private MethodHandle put(int field) throws ReflectiveOperationException {
    return MethodHandles.filterArguments(
        MethodHandles.lookup()
            .findVirtual(
                FieldWriter.class, "put" + suffix(field), methodType(void.class, carrier(field))),
        0,
        field(FieldWriter.class, ObjectEncoder.class, field));
  }

  /** From a decoder or an encoder to its reader or writer of a field. */
  private static MethodHandle field(Class<?> result, Class<?> owner, int field)
      throws ReflectiveOperationException {
    return MethodHandles.insertArguments(
        MethodHandles.lookup().findVirtual(owner, "field", methodType(result, int.class)),
        1,
        field);
  }

  /** The type in which a field's values are passed. */
  private Class<?> carrier(int field) {
    Class<?> declared = properties.get(field).getter().getReturnType();
    return declared.isPrimitive() || declared == String.class ? declared : Object.class;
  }

  private String suffix(int field) {
    String name = carrier(field).getSimpleName();
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** A balanced tree, since the JVM inlines only so deep. */
  private static MethodHandle inTurn(List<MethodHandle> steps, Class<?> first, Class<?> second) {
    if (steps.size() <= 1) {
      return steps.isEmpty()
          ? MethodHandles.empty(methodType(void.class, first, second))
          : steps.get(0);
    }
    int half = steps.size() / 2;
    return MethodHandles.foldArguments(
        inTurn(steps.subList(half, steps.size()), first, second),
        inTurn(steps.subList(0, half), first, second));
  }
}
