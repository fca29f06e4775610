package dev.glint.core.serial;

import dev.glint.core.memory.SizedValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Java serialization, with a hook that swaps objects on the way out or in. */
public final class JavaFormat {
  private static final Set<String> HOOKS =
      Set.of("writeObject", "readObject", "writeReplace", "readResolve");

  private JavaFormat() {}

  /** Whether the class itself declares a method that changes how it is serialized. */
  static boolean isCustomisedBy(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .anyMatch(method -> HOOKS.contains(method.getName()));
  }

  /** Serializes {@code value}, writing {@code replace(x)} in place of each object x. */
  public static byte[] write(@Nullable Object value, Classes classes, UnaryOperator<Object> replace)
      throws IOException {
    ByteArrayOutputStream bytes =
        new ByteArrayOutputStream(
            value instanceof SizedValue sized
                ? (int) Math.min(sized.sizeInBytes(), 1 << 24) + 512
                : 256);
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected void annotateClass(Class<?> type) {
            classes.remember(type);
          }

          @Override
          protected Object replaceObject(Object object) {
            return replace.apply(object);
          }
        }) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  /** Reads one value, taking {@code resolve(x)} in place of each object x. */
  public static Object read(InputStream bytes, Classes classes, UnaryOperator<Object> resolve)
      throws IOException {
    try (ObjectInputStream in =
        new ObjectInputStream(bytes) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Class<?> resolveClass(ObjectStreamClass description)
              throws IOException, ClassNotFoundException {
            Class<?> type = classes.find(description.getName());
            return type != null ? type : super.resolveClass(description);
          }

          @Override
          protected Object resolveObject(Object object) {
            return resolve.apply(object);
          }
        }) {
      return in.readObject();
    } catch (ClassNotFoundException e) {
      throw new SerializationException("The class " + e.getMessage() + " cannot be found", e);
    }
  }
}
