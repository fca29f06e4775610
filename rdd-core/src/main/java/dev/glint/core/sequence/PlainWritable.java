package dev.glint.core.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code Writable}s that stand for plain Java values. */
public enum PlainWritable implements WritableType {
  NULL("NullWritable", Void.class, -119),
  TEXT("Text", String.class, -116),
  INT("IntWritable", Integer.class, -123),
  LONG("LongWritable", Long.class, -122),
  DOUBLE("DoubleWritable", Double.class, 1),
  FLOAT("FloatWritable", Float.class, -124),
  BOOLEAN("BooleanWritable", Boolean.class, -126),
  BYTES("BytesWritable", byte[].class, -125),
  BYTE("ByteWritable", Byte.class, 2),
  SHORT("ShortWritable", Short.class, 3),
  MAP("MapWritable", Map.class, -121),
  VAR_INT("VIntWritable", Integer.class, -114),
  VAR_LONG("VLongWritable", Long.class, -113);

  /** The Java classes, for messages. */
  public static final String CLASSES =
      "String, Integer, Long, Double, Float, Boolean, Byte, Short, byte[], Map and Void (null)";

  private static final List<PlainWritable> ALL = List.of(values());
  private static final int MAX_NESTING = 200;

  private final String className;
  private final Class<?> javaClass;

  /** Its number in a map. Hadoop fixes the negative ones, and a map declares the others. */
  private final byte id;

  PlainWritable(String simpleName, Class<?> javaClass, int id) {
    this.className = "org.apache.hadoop.io." + simpleName;
    this.javaClass = javaClass;
    this.id = (byte) id;
  }

  public static @Nullable PlainWritable named(String className) {
    return ALL.stream().filter(type -> type.className.equals(className)).findFirst().orElse(null);
  }

  /** The type that a value is written as, if it has one. */
  public static PlainWritable of(@Nullable Object value) {
    for (PlainWritable type : ALL) {
      if (type.holds(value)) {
        return type;
      }
    }
    throw new IllegalArgumentException(
        "A sequence file cannot hold a %s. It takes %s, and Writables."
            .formatted(requireNonNull(value).getClass().getName(), CLASSES));
  }

  public Class<?> javaClass() {
    return javaClass;
  }

  @Override
  public String className() {
    return className;
  }

  @Override
  public boolean holds(@Nullable Object value) {
    return value == null ? this == NULL : javaClass.isInstance(value);
  }

  @Override
  public void write(@Nullable Object value, DataOutput out) throws IOException {
    if (value == null) {
      return;
    }
    switch (this) {
      case NULL -> {}
      case TEXT -> {
        byte[] bytes = ((String) value).getBytes(UTF_8);
        VarInts.write(bytes.length, out);
        out.write(bytes);
      }
      case BYTES -> {
        out.writeInt(((byte[]) value).length);
        out.write((byte[]) value);
      }
      case INT -> out.writeInt((Integer) value);
      case LONG -> out.writeLong((Long) value);
      case DOUBLE -> out.writeDouble((Double) value);
      case FLOAT -> out.writeFloat((Float) value);
      case BOOLEAN -> out.writeBoolean((Boolean) value);
      case BYTE -> out.writeByte((Byte) value);
      case SHORT -> out.writeShort((Short) value);
      case MAP -> writeMap((Map<?, ?>) value, out);
      case VAR_INT, VAR_LONG -> VarInts.write(((Number) value).longValue(), out);
    }
  }

  @Override
  public @Nullable Object read(ByteBuffer in) throws IOException {
    return read(in, 0);
  }

  private @Nullable Object read(ByteBuffer in, int nesting) throws IOException {
    return switch (this) {
      case NULL -> null;
      case TEXT -> new String(take(in, VarInts.read(in)), UTF_8);
      case BYTES -> take(in, in.getInt());
      case INT -> in.getInt();
      case LONG -> in.getLong();
      case DOUBLE -> in.getDouble();
      case FLOAT -> in.getFloat();
      case BOOLEAN -> in.get() != 0;
      case BYTE -> in.get();
      case SHORT -> in.getShort();
      case MAP -> readMap(in, nesting);
      case VAR_INT -> Math.toIntExact(VarInts.read(in));
      case VAR_LONG -> VarInts.read(in);
    };
  }

  private static byte[] take(ByteBuffer in, long length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[(int) length];
    in.get(bytes);
    return bytes;
  }

  private static void writeMap(Map<?, ?> map, DataOutput out) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    map.forEach(
        (key, value) -> {
          items.add(key);
          items.add(value);
        });
    int declared = Math.max(0, items.stream().mapToInt(item -> of(item).id).max().orElse(0));
    out.writeByte(declared);
    for (PlainWritable type : ALL) {
      if (type.id > 0 && type.id <= declared) {
        out.writeByte(type.id);
        out.writeUTF(type.className);
      }
    }
    out.writeInt(map.size());
    for (Object item : items) {
      out.writeByte(of(item).id);
      of(item).write(item, out);
    }
  }

  private static Map<@Nullable Object, @Nullable Object> readMap(ByteBuffer in, int nesting)
      throws IOException {
    if (nesting > MAX_NESTING) {
      throw new IOException("its maps are nested too deeply");
    }
    Map<Byte, String> declared = new HashMap<>();
    for (int left = in.get(); left > 0; left--) {
      declared.put(in.get(), new String(take(in, in.getShort()), UTF_8));
    }
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      Object key = inMap(in.get(), declared).read(in, nesting + 1);
      map.put(key, inMap(in.get(), declared).read(in, nesting + 1));
    }
    return map;
  }

  private static PlainWritable inMap(byte id, Map<Byte, String> declared) throws IOException {
    String name = declared.get(id);
    for (PlainWritable type : ALL) {
      if (id < 0 ? type.id == id : type.className.equals(name)) {
        return type;
      }
    }
    throw new IOException(
        "a map holds " + (name == null ? "a Writable" : name) + ", which is no plain value");
  }
}
