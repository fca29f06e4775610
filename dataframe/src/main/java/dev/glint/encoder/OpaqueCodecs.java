package dev.glint.encoder;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import com.esotericsoftware.kryo.util.MapReferenceResolver;
import dev.glint.core.serial.ClassGuard;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Codecs that keep any object as bytes, which SQL cannot look into. Reading runs the class's own
 * code, so a {@link ClassGuard} checks each class that the bytes name.
 */
public final class OpaqueCodecs {
  private static final ThreadLocal<Kryo> KRYO = ThreadLocal.withInitial(OpaqueCodecs::newKryo);

  private OpaqueCodecs() {}

  public static <T> ValueCodec<T> kryo(Class<T> type, Class<?> program) {
    ClassGuard guard = new ClassGuard(type, program);
    return new Converted<Object, T>(
        Scalar.BINARY,
        value -> {
          Output out = new Output(256, -1);
          KRYO.get().writeClassAndObject(out, value);
          return out.toBytes();
        },
        bytes -> {
          Kryo kryo = KRYO.get();
          GuardedResolver resolver = (GuardedResolver) kryo.getClassResolver();
          kryo.setClassLoader(loaderOf(type));
          resolver.guard = guard;
          try {
            return type.cast(kryo.readClassAndObject(new Input((byte[]) bytes)));
          } finally {
            resolver.guard = null;
          }
        });
  }

  public static <T> ValueCodec<T> javaSerialization(Class<T> type, Class<?> program) {
    ClassGuard guard = new ClassGuard(type, program);
    return new Converted<Object, T>(
        Scalar.BINARY,
        OpaqueCodecs::serialize,
        bytes -> type.cast(deserialize((byte[]) bytes, loaderOf(type), guard)));
  }

  private static final class GuardedResolver extends DefaultClassResolver {
    private @Nullable ClassGuard guard;

    @Override
    protected void writeName(
        Output out, @SuppressWarnings("rawtypes") Class type, Registration registration) {
      ClassGuard.noteWritten(type);
      super.writeName(out, type, registration);
    }

    @Override
    protected Registration readName(Input in) {
      Registration registration = super.readName(in);
      Objects.requireNonNull(guard).check(registration.getType());
      return registration;
    }
  }

  private static Kryo newKryo() {
    Kryo kryo = new Kryo(new GuardedResolver(), new MapReferenceResolver());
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
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          @Override
          protected void annotateClass(Class<?> type) {
            ClassGuard.noteWritten(type);
          }
        }) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "A " + value.getClass().getName() + " cannot be serialized: " + e, e);
    }
    return bytes.toByteArray();
  }

  private static Object deserialize(byte[] bytes, ClassLoader loader, ClassGuard guard) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass wanted)
              throws IOException, ClassNotFoundException {
            Class<?> type;
            try {
              type = Class.forName(wanted.getName(), false, loader);
            } catch (ClassNotFoundException e) {
              type = super.resolveClass(wanted);
            }
            guard.check(type);
            return type;
          }
        }) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalArgumentException("The bytes are not a serialized object: " + e, e);
    }
  }
}
