package dev.glint.encoder;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.Objects;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Codecs that keep any object as bytes, which SQL cannot look into. Reading runs the class's own
 * code, so the bytes must be trusted.
 */
public final class OpaqueCodecs {
  private static final ThreadLocal<Kryo> KRYO = ThreadLocal.withInitial(OpaqueCodecs::newKryo);

  private OpaqueCodecs() {}

  public static <T> ValueCodec<T> kryo(Class<T> type) {
    return new Converted<Object, T>(
        Scalar.BINARY,
        value -> {
          Output out = new Output(256, -1);
          KRYO.get().writeClassAndObject(out, value);
          return out.toBytes();
        },
        bytes -> {
          Kryo kryo = KRYO.get();
          kryo.setClassLoader(loaderOf(type));
          return type.cast(kryo.readClassAndObject(new Input((byte[]) bytes)));
        });
  }

  public static <T> ValueCodec<T> javaSerialization(Class<T> type) {
    return new Converted<Object, T>(
        Scalar.BINARY,
        OpaqueCodecs::serialize,
        bytes -> type.cast(deserialize((byte[]) bytes, loaderOf(type))));
  }

  private static Kryo newKryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(true);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    return kryo;
  }

  private static ClassLoader loaderOf(Class<?> type) {
    ClassLoader own = type.getClassLoader();
    return own != null
        ? own
        : Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());
  }

  private static byte[] serialize(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "A " + value.getClass().getName() + " cannot be serialized: " + e, e);
    }
    return bytes.toByteArray();
  }

  private static Object deserialize(byte[] bytes, ClassLoader loader) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass wanted)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(wanted.getName(), false, loader);
            } catch (ClassNotFoundException e) {
              return super.resolveClass(wanted);
            }
          }
        }) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalArgumentException("The bytes are not a serialized object: " + e, e);
    }
  }
}
