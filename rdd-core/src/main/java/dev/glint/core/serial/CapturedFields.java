package dev.glint.core.serial;

import java.io.Externalizable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a class whose objects can change only through the objects that they hold. */
final class CapturedFields {
  private static final ClassValue<@Nullable CapturedFields> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected @Nullable CapturedFields computeValue(Class<?> type) {
          return inspect(type);
        }
      };

  private final Field[] fields;
  private final @Nullable Constructor<?> constructor;

  private CapturedFields(Field[] fields, @Nullable Constructor<?> constructor) {
    this.fields = fields;
    this.constructor = constructor;
  }

  /** Null if a field can be assigned, or is closed to reflection. */
  static @Nullable CapturedFields of(Class<?> type) {
    return OF_CLASS.get(type);
  }

  private static @Nullable CapturedFields inspect(Class<?> type) {
    if (type.isArray() || Externalizable.class.isAssignableFrom(type)) {
      return null;
    }
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        int modifiers = field.getModifiers();
        if (Modifier.isStatic(modifiers)) {
          continue;
        }
        if (!Modifier.isFinal(modifiers) || !field.trySetAccessible()) {
          return null;
        }
        if (!Modifier.isTransient(modifiers)) {
          fields.add(field);
        }
      }
    }
    return new CapturedFields(
        fields.toArray(new Field[0]),
        type.isHidden() || type.isRecord() ? constructorOf(type, fields) : null);
  }

  /** The classes of lambdas and records have a constructor that takes each field in turn. */
  private static @Nullable Constructor<?> constructorOf(Class<?> type, List<Field> fields) {
    Class<?>[] types = new Class<?>[fields.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = fields.get(i).getType();
    }
    for (Constructor<?> candidate : type.getDeclaredConstructors()) {
      if (Arrays.equals(candidate.getParameterTypes(), types) && candidate.trySetAccessible()) {
        return candidate;
      }
    }
    return null;
  }

  @Nullable Object[] read(Object owner) throws IllegalAccessException {
    @Nullable Object[] values = new Object[fields.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = fields[i].get(owner);
    }
    return values;
  }

  /** What makes an object from the values of its fields, if anything does. */
  @Nullable Constructor<?> constructor() {
    return constructor;
  }
}
