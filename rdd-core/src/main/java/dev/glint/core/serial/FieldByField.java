package dev.glint.core.serial;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Writes the fields of a plain class. Kryo's own serializer for this uses {@code Unsafe}, which
 * makes JDK 24 and later print warnings, unless a JVM-wide property is set.
 */
final class FieldByField extends Serializer<Object> {
  private final List<Field> fields = new ArrayList<>();

  FieldByField(Class<?> type) {
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      Field[] declared = level.getDeclaredFields();
      Arrays.sort(declared, Comparator.comparing(Field::getName));
      for (Field field : declared) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          field.setAccessible(true);
          fields.add(field);
        }
      }
    }
  }

  @Override
  public void write(Kryo kryo, Output out, Object object) {
    try {
      for (Field field : fields) {
        Class<?> type = field.getType();
        if (type == int.class) {
          out.writeVarInt(field.getInt(object), false);
        } else if (type == long.class) {
          out.writeVarLong(field.getLong(object), false);
        } else if (type == double.class) {
          out.writeLong(Double.doubleToRawLongBits(field.getDouble(object)));
        } else if (type == String.class) {
          out.writeString((String) field.get(object));
        } else {
          kryo.writeClassAndObject(out, field.get(object));
        }
      }
    } catch (IllegalAccessException e) {
      throw new KryoException(e);
    }
  }

  @Override
  public Object read(Kryo kryo, Input in, Class<?> objectType) {
    Object object = kryo.newInstance(objectType);
    kryo.reference(object);
    try {
      for (Field field : fields) {
        Class<?> type = field.getType();
        if (type == int.class) {
          field.setInt(object, in.readVarInt(false));
        } else if (type == long.class) {
          field.setLong(object, in.readVarLong(false));
        } else if (type == double.class) {
          field.setDouble(object, Double.longBitsToDouble(in.readLong()));
        } else {
          field.set(object, type == String.class ? in.readString() : kryo.readClassAndObject(in));
        }
      }
    } catch (IllegalAccessException | IllegalArgumentException e) {
      throw new KryoException(e);
    }
    return object;
  }
}
