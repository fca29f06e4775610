package dev.glint.core.serial;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamException;
import java.io.ObjectStreamField;
import java.io.PushbackInputStream;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Java serialization as Spark would have written it, without Scala. A class of Spark's programs
 * that has a counterpart here with the same fields, such as a tuple, is renamed in the stream.
 */
public final class SparkSerialization {
  /** The most elements that a short stream may ask for, so that damage cannot fill the heap. */
  private static final long FREE_ARRAY_LENGTH = 1 << 24;

  /** Each tuple's {@code serialVersionUID} in Scala 2.13, from the pair on. */
  private static final long[] TUPLE_VERSIONS = {
    142951686315914362L, -5666617268248770194L, -6027471226669137812L, 8148053780780979062L
  };

  private static final long OPTIONAL_VERSION = 7631085229646509440L;

  /** Whether a class loses nothing in Java serialization, now or in a later release. */
  private static final ClassValue<Boolean> SURVIVES =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          String name = type.getName();
          boolean internal = name.startsWith("dev.glint.") && !name.startsWith("dev.glint.rdd.");
          return !internal && keepsInheritedFields(type);
        }
      };

  private record Alias(Class<?> own, String name, long version) {}

  /** Has the field of Spark's {@code Optional}. */
  private record SparkOptional(@Nullable Object value) implements Serializable {}

  /** Takes the fields of a Scala pair of primitives, which has a class for each two types. */
  private static final class PrimitivePair implements Serializable {
    private static final long serialVersionUID = 1;
    private transient List<Object> values = List.of();

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      ObjectInputStream.GetField fields = in.readFields();
      values = new ArrayList<>();
      for (ObjectStreamField field : fields.getObjectStreamClass().getFields()) {
        String name = field.getName();
        values.add(
            switch (field.getTypeCode()) {
              case 'I' -> fields.get(name, 0);
              case 'J' -> fields.get(name, 0L);
              case 'D' -> fields.get(name, 0.0);
              case 'C' -> fields.get(name, '\0');
              default -> fields.get(name, false);
            });
      }
    }
  }

  private final SerializationContext codec;
  private final List<Alias> aliases = new ArrayList<>();

  public SparkSerialization(SerializationContext codec) {
    this.codec = codec;
    Tuples tuples = codec.tuples();
    for (int arity = 2; arity <= 5; arity++) {
      Object tuple = arity == 2 ? tuples.pair(null, null) : tuples.of(new Object[arity]);
      aliases.add(new Alias(tuple.getClass(), "scala.Tuple" + arity, TUPLE_VERSIONS[arity - 2]));
    }
    aliases.add(
        new Alias(SparkOptional.class, "org.apache.spark.api.java.Optional", OPTIONAL_VERSION));
  }

  /** The bytes of a value; null if Java serialization would refuse it, or lose a part of it. */
  public byte @Nullable [] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Output out = new Output(bytes)) {
      out.writeObject(value);
    } catch (ObjectStreamException unsuitable) {
      return null;
    }
    return bytes.toByteArray();
  }

  public Object read(byte[] bytes, int length) throws IOException, ClassNotFoundException {
    long longest = Math.max(FREE_ARRAY_LENGTH, 8L * length);
    try (Input in =
        new Input(new PushbackInputStream(new ByteArrayInputStream(bytes, 0, length), 1 << 17))) {

      ObjectInputFilter lengths =
          info ->
              info.arrayLength() > longest
                  ? ObjectInputFilter.Status.REJECTED
                  : ObjectInputFilter.Status.UNDECIDED;
      in.setObjectInputFilter(ObjectInputFilter.merge(lengths, in.getObjectInputFilter()));
      return in.readObject();
    }
  }

  /**
   * The fields of a superclass that is not serializable are dropped, unless the class sees to it.
   */
  private static boolean keepsInheritedFields(Class<?> type) {
    boolean customised = false;
    for (Class<?> level = type; !JdkValues.isJdk(level); level = level.getSuperclass()) {
      if (Serializable.class.isAssignableFrom(level)) {
        customised |= JavaFormat.isCustomisedBy(level);
      } else if (!customised && !isStateless(level)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isStateless(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
            .allMatch(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0)
        && Arrays.stream(type.getDeclaredConstructors())
            .anyMatch(
                maker ->
                    maker.getParameterCount() == 0 && !Modifier.isPrivate(maker.getModifiers()));
  }

  /** The name of a class, or of its arrays, with another in its place; null for any other name. */
  private static @Nullable String rename(String name, String from, String to) {
    boolean matches =
        name.equals(from) || (name.startsWith("[") && name.endsWith("[L" + from + ";"));
    return matches ? name.replace(from, to) : null;
  }

  private final class Output extends ObjectOutputStream {
    Output(ByteArrayOutputStream bytes) throws IOException {
      super(bytes);
      enableReplaceObject(true);
    }

    @Override
    protected void annotateClass(Class<?> type) {
      codec.classes().remember(type);
    }

    @Override
    protected Object replaceObject(Object object) throws IOException {
      if (object instanceof Optional<?> optional) {
        return new SparkOptional(optional.orElse(null));
      } else if (!object.getClass().isArray() && !SURVIVES.get(object.getClass())) {
        throw new NotSerializableException(object.getClass().getName());
      }
      return object;
    }

    @Override
    protected void writeClassDescriptor(ObjectStreamClass description) throws IOException {
      for (Alias alias : aliases) {
        String name = rename(description.getName(), alias.own.getName(), alias.name);
        if (name != null) {
          writeUTF(name);
          writeLong(alias.version);
          writeByte(SC_SERIALIZABLE);
          writeShort(description.getFields().length);
          for (ObjectStreamField field : description.getFields()) {
            writeByte(field.getTypeCode());
            writeUTF(field.getName());
            writeObject(field.getTypeString());
          }
          return;
        }
      }
      super.writeClassDescriptor(description);
    }
  }

  private final class Input extends ObjectInputStream {
    private final PushbackInputStream bytes;

    Input(PushbackInputStream bytes) throws IOException {
      super(bytes);
      this.bytes = bytes;
      enableResolveObject(true);
    }

    /** A description starts with a name and a version, which are swapped before they are parsed. */
    @Override
    protected ObjectStreamClass readClassDescriptor() throws IOException, ClassNotFoundException {
      DataInputStream in = new DataInputStream(bytes);
      String name = in.readUTF();
      long version = in.readLong();
      if (name.matches("scala\\.Tuple2\\$mc[IJDCZ]{2}\\$sp")) {
        name = PrimitivePair.class.getName();
        version = PrimitivePair.serialVersionUID;
      }
      for (Alias alias : aliases) {
        String own = rename(name, alias.name, alias.own.getName());
        if (own != null) {
          name = own;
          version = ObjectStreamClass.lookup(alias.own).getSerialVersionUID();
        }
      }
      ByteArrayOutputStream start = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(start);
      out.writeUTF(name);
      out.writeLong(version);
      bytes.unread(start.toByteArray());
      return super.readClassDescriptor();
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description)
        throws IOException, ClassNotFoundException {
      Class<?> type = codec.classes().find(description.getName());
      return type != null ? type : super.resolveClass(description);
    }

    @Override
    protected Object resolveObject(Object object) {
      if (object instanceof PrimitivePair pair) {
        return codec.tuples().pair(pair.values.get(0), pair.values.get(1));
      }
      return object instanceof SparkOptional optional
          ? Optional.ofNullable(optional.value)
          : object;
    }
  }
}
