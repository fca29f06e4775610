package dev.glint.core.serial;

import dev.glint.core.memory.SizedValue;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/** The fields and the canonical constructor of a record class. */
final class RecordShape {
  private static final ClassValue<RecordShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          return new RecordShape(type);
        }
      };

  private final Class<?> type;
  private final Field[] fields;
  private final @Nullable Constructor<?> constructor;
  private final boolean plain;

  private RecordShape(Class<?> type) {
    RecordComponent[] components =
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
    Field[] found = new Field[components.length];
    Class<?>[] parameters = new Class<?>[components.length];
    Constructor<?> canonical;
    try {
      for (int i = 0; i < components.length; i++) {
        found[i] = type.getDeclaredField(components[i].getName());
        found[i].setAccessible(true);
        parameters[i] = components[i].getType();
      }
      canonical = type.getDeclaredConstructor(parameters);
      canonical.setAccessible(true);
    } catch (ReflectiveOperationException | RuntimeException closed) {
      canonical = null;
    }
    this.type = type;
    this.constructor = type.isRecord() ? canonical : null;
    this.fields = constructor == null ? new Field[0] : found;
    this.plain =
        constructor != null
            && !SizedValue.class.isAssignableFrom(type)
            && !JavaFormat.isCustomisedBy(type);
  }

  static RecordShape of(Class<?> type) {
    return SHAPES.get(type);
  }

  /** Whether reflection may reach the fields. If not, there seem to be none. */
  boolean isReadable() {
    return constructor != null;
  }

  /** Whether a record can be stored as just its fields. */
  boolean isPlain() {
    return plain;
  }

  int fieldCount() {
    return fields.length;
  }

  @Nullable Object field(Object record, int index) {
    try {
      return fields[index].get(record);
    } catch (IllegalAccessException e) {
      throw SerializationException.cannotWrite(record, e);
    }
  }

  Object construct(@Nullable Object[] values) {
    try {
      if (constructor == null) {
        throw new NoSuchMethodException("it is not a record that is open to reflection");
      }
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new SerializationException(
          "A " + type.getName() + " cannot be made from its stored fields: " + e, e);
    }
  }
}
