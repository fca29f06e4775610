package dev.glint.core.serial;

import static dev.glint.core.serial.JdkValues.isJdk;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CollectionSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import com.esotericsoftware.kryo.util.MapReferenceResolver;
import java.io.ByteArrayInputStream;
import java.io.Externalizable;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Serializes any object, with no registration and no JVM flag. Kryo takes plain classes, records,
 * arrays and the common JDK types. A class that customises Java serialization, or whose fields are
 * closed to reflection, goes through Java serialization. For one thread at a time.
 */
final class KryoFormat {
  private static final Set<Class<?>> KRYO_KNOWS =
      Set.of(
          Object.class,
          Class.class,
          ArrayList.class,
          LinkedList.class,
          ArrayDeque.class,
          HashSet.class,
          LinkedHashSet.class,
          TreeSet.class,
          HashMap.class,
          TreeMap.class,
          Optional.class,
          java.util.OptionalInt.class,
          java.util.OptionalLong.class,
          java.util.OptionalDouble.class,
          BigDecimal.class,
          BigInteger.class,
          StringBuilder.class,
          Date.class,
          Instant.class,
          Duration.class,
          LocalDate.class,
          java.time.LocalTime.class,
          java.time.LocalDateTime.class,
          java.time.ZonedDateTime.class);

  private static final int MAX_NESTING = 64;
  private static final int KEPT_BUFFER = 64 << 10;

  /** Tells Kryo 5 from Kryo 4, without loading the class around it, which needs Kryo 5. */
  static final class Version {
    private Version() {}

    static boolean isExpected() {
      return Arrays.stream(Kryo.class.getMethods())
          .anyMatch(method -> method.getName().equals("setOptimizedGenerics"));
    }
  }

  /** Stands, inside Java serialization, for an object that is not {@link Serializable}. */
  private record Embedded(Class<?> type, byte[] bytes) implements Serializable {}

  private final SerializationContext codec;
  private final int nesting;
  private final Kryo kryo;
  private final Input input = new Input();
  private Output output = new Output(256, -1);

  KryoFormat(SerializationContext codec, int nesting) {
    if (nesting > MAX_NESTING) {
      throw new SerializationException(
          "Objects are nested too deeply, or in a cycle that Java serialization cannot follow",
          null);
    }
    this.codec = codec;
    this.nesting = nesting;
    kryo =
        new Kryo(new RememberingResolver(), new References()) {
          @Override
          public Serializer<?> getDefaultSerializer(@SuppressWarnings("rawtypes") Class type) {
            Serializer<?> special = specialSerializer(type);
            return special != null ? special : super.getDefaultSerializer(type);
          }

          @Override
          public boolean isClosure(@SuppressWarnings("rawtypes") Class type) {
            return false;
          }
        };
    kryo.setRegistrationRequired(false);
    kryo.setOptimizedGenerics(false);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
  }

  int nesting() {
    return nesting;
  }

  /** The bytes of {@code value}, whose class the reader must be told. */
  byte[] write(Object value) {
    try {
      output.reset();
      kryo.writeObject(output, value);
      byte[] bytes = output.toBytes();
      if (bytes.length > KEPT_BUFFER) {
        output = new Output(256, -1);
      }
      return bytes;
    } catch (RuntimeException e) {
      throw SerializationException.cannotWrite(value, e);
    }
  }

  Object read(Class<?> type, byte[] bytes, int offset, int length) {
    try {
      input.setBuffer(bytes, offset, length);
      return kryo.readObject(input, type);
    } catch (KryoException e) {
      throw new SerializationException(
          "A " + type.getName() + " cannot be read back: " + e.getMessage(), e);
    } finally {
      input.setBuffer(Block.NO_BYTES);
    }
  }

  private @Nullable Serializer<?> specialSerializer(Class<?> type) {
    if (type.isArray() || Enum.class.isAssignableFrom(type) || KRYO_KNOWS.contains(type)) {
      return null;
    }
    if (goesByParts(type)) {
      return JdkSerializers.of(type);
    }
    boolean serializable = Serializable.class.isAssignableFrom(type);
    if (serializable && needsJavaSerialization(type)) {
      return new ThroughJava();
    }
    if (Collection.class.isAssignableFrom(type) && (isJdk(type) || type.isAnonymousClass())) {
      return new CollectionCopy(Set.class.isAssignableFrom(type));
    }
    if (Map.class.isAssignableFrom(type) && isJdk(type)) {
      return new MapCopy();
    }
    if (Map.Entry.class.isAssignableFrom(type) && isJdk(type)) {
      return new EntryCopy();
    }
    boolean ordinary =
        !isJdk(type)
            && !type.isRecord()
            && !type.isHidden()
            && !type.isInterface()
            && !Collection.class.isAssignableFrom(type)
            && !Map.class.isAssignableFrom(type);
    return ordinary ? new FieldByField(type) : null;
  }

  private static boolean needsJavaSerialization(Class<?> type) {
    if (type.isHidden()
        || type.isAnonymousClass()
        || type.isLocalClass() && !type.isRecord()
        || type.isMemberClass() && !Modifier.isStatic(type.getModifiers())
        || Externalizable.class.isAssignableFrom(type)
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)) {
      return true;
    }
    for (Class<?> level = type;
        level != null && level != Object.class && level != Record.class;
        level = level.getSuperclass()) {
      if (isJdk(level) || JavaFormat.isCustomisedBy(level)) {
        return true;
      }
    }
    return false;
  }

  private boolean goesByParts(Class<?> type) {
    return !codec.isStored() && isJdk(type) && JdkSerializers.knows(type);
  }

  private final class References extends MapReferenceResolver {
    @Override
    public boolean useReferences(@SuppressWarnings("rawtypes") Class type) {
      return super.useReferences(type) && !goesByParts(type);
    }
  }

  private final class RememberingResolver extends DefaultClassResolver {
    @Override
    public Registration registerImplicit(@SuppressWarnings("rawtypes") Class type) {
      codec.classes().remember(type);
      return super.registerImplicit(type);
    }

    @Override
    protected @Nullable Class<?> getTypeByName(String name) {
      return codec.classes().find(name);
    }
  }

  private final class ThroughJava extends Serializer<Object> {
    @Override
    public void write(Kryo kryo, Output out, Object value) {
      try {
        byte[] bytes = JavaFormat.write(value, codec.classes(), this::embed);
        out.writeVarInt(bytes.length, true);
        out.writeBytes(bytes);
      } catch (IOException e) {
        throw new KryoException(e);
      }
    }

    @Override
    public Object read(Kryo kryo, Input in, Class<?> type) {
      try {
        byte[] bytes = in.readBytes(in.readVarInt(true));
        return JavaFormat.read(new ByteArrayInputStream(bytes), codec.classes(), this::extract);
      } catch (IOException e) {
        throw new KryoException(e);
      }
    }

    private Object embed(Object value) {
      if (value instanceof Serializable) {
        return value;
      }
      KryoFormat nested = codec.borrowKryo(nesting + 1);
      byte[] bytes = nested.write(value);
      codec.giveBack(nested);
      return new Embedded(value.getClass(), bytes);
    }

    private Object extract(Object value) {
      if (!(value instanceof Embedded embedded)) {
        return value;
      }
      KryoFormat nested = codec.borrowKryo(nesting + 1);
      Object result = nested.read(embedded.type(), embedded.bytes(), 0, embedded.bytes().length);
      codec.giveBack(nested);
      return result;
    }
  }

  /** A view, such as a sublist or a key set, comes back as a collection of its own. */
  private static final class CollectionCopy extends CollectionSerializer<Collection<Object>> {
    private final boolean set;

    CollectionCopy(boolean set) {
      this.set = set;
    }

    @Override
    protected Collection<Object> create(
        Kryo kryo, Input input, Class<? extends Collection<Object>> type, int size) {
      return set ? new LinkedHashSet<>() : new ArrayList<>(size);
    }
  }

  private static final class EntryCopy extends Serializer<Map.Entry<?, ?>> {
    @Override
    public void write(Kryo kryo, Output out, Map.Entry<?, ?> entry) {
      kryo.writeClassAndObject(out, entry.getKey());
      kryo.writeClassAndObject(out, entry.getValue());
    }

    @Override
    public Map.Entry<?, ?> read(Kryo kryo, Input in, Class<? extends Map.Entry<?, ?>> type) {
      return new AbstractMap.SimpleEntry<>(
          kryo.readClassAndObject(in), kryo.readClassAndObject(in));
    }
  }

  private static final class MapCopy extends MapSerializer<Map<Object, Object>> {
    @Override
    protected Map<Object, Object> create(
        Kryo kryo, Input input, Class<? extends Map<Object, Object>> type, int size) {
      return new LinkedHashMap<>();
    }
  }
}
