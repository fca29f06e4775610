package dev.glint.core.serial;

import dev.glint.core.memory.SizeSampler;
import dev.glint.core.memory.SizedValue;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds blocks, one entry at a time. For one thread. */
public final class BlockEncoder {
  /** Which values a block holds by reference rather than as bytes. */
  public enum Sharing {
    NOTHING,
    /** Only what is known to be immutable, so every reader gets values of its own. */
    SIZED_VALUES,
    /** All but strings and numbers: for blocks that never leave their task. */
    OBJECTS
  }

  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Deeper structures go to Kryo, which knows what to do about cycles. */
  private static final int MAX_DEPTH = 4;

  private static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  private final SerializationContext codec;
  private final Tuples tuples;
  private final Sharing sharing;
  private final List<Object> references = new ArrayList<>();
  private @Nullable Map<Object, Integer> sharedIndexes;
  private SchemaBound.@Nullable Schema lastSchema;
  private int lastSchemaIndex;
  private @Nullable SizeSampler sizes;
  private byte[] buffer = Block.NO_BYTES;
  private int position;
  private int count;
  private long referencedBytes;

  public BlockEncoder(SerializationContext codec, Sharing sharing) {
    this.codec = codec;
    this.tuples = codec.tuples();
    this.sharing = sharing;
  }

  /** Adds an entry of one value. */
  public void add(@Nullable Object value) {
    int start = beginEntry();
    write(value, 0);
    endEntry(start);
  }

  /** Adds an entry of two values. */
  public void add(@Nullable Object key, @Nullable Object value) {
    int start = beginEntry();
    write(key, 0);
    write(value, 0);
    endEntry(start);
  }

  /** Adds a copy of the entry that {@code source} is in. */
  public void addEntryOf(BlockDecoder source) {
    source.rewind();
    int length = source.remainingInEntry();
    if (source.block().references().length == 0) {
      ensure(5L + length);
      putUnsigned(length);
      System.arraycopy(source.block().bytes(), source.position(), buffer, position, length);
      position += length;
      count++;
    } else {
      int start = beginEntry();
      while (source.remainingInEntry() > 0) {
        write(source.read(), 0);
      }
      endEntry(start);
    }
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** The size of the entries added since the last block. */
  public long size() {
    return position + referencedBytes;
  }

  /** The entries added since the last block. */
  public Block finish() {
    Block block =
        new Block(
            Arrays.copyOf(buffer, position),
            references.toArray(Block.NO_REFERENCES),
            count,
            size() + Block.OVERHEAD);
    references.clear();
    sharedIndexes = null;
    lastSchema = null;
    position = 0;
    count = 0;
    referencedBytes = 0;
    return block;
  }

  private int beginEntry() {
    ensure(1);
    return ++position;
  }

  /** Most entries are short enough for the one byte of length that was left for them. */
  private void endEntry(int start) {
    int length = position - start;
    count++;
    if (length < 0x80) {
      buffer[start - 1] = (byte) length;
      return;
    }
    int extra = (31 - Integer.numberOfLeadingZeros(length)) / 7;
    ensure(extra);
    System.arraycopy(buffer, start, buffer, start + extra, length);
    position = start - 1;
    putUnsigned(length);
    position += length;
  }

  private void write(@Nullable Object value, int depth) {
    if (value instanceof String text) {
      writeString(text);
    } else if (value instanceof Long number) {
      writeTagged(Tag.LONG, (number << 1) ^ (number >> 63));
    } else if (value instanceof Integer number) {
      writeTagged(Tag.INT, Integer.toUnsignedLong((number << 1) ^ (number >> 31)));
    } else if (value instanceof Double number) {
      ensure(9);
      buffer[position++] = Tag.DOUBLE;
      putDouble(number);
    } else {
      writeOther(value, depth);
    }
  }

  private void writeString(String text) {
    int length = text.length();
    int start = position;
    writeTagged(Tag.LATIN1, length);
    ensure(length);
    byte[] target = buffer;
    int offset = position;
    int bits = 0;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      bits |= c;
      target[offset + i] = (byte) c;
    }
    if (bits <= 0xff) {
      position = offset + length;
      return;
    }
    // Not UTF-8, which cannot carry half of a surrogate pair.
    buffer[start] = Tag.UTF16;
    ensure(2L * length);
    ByteBuffer.wrap(buffer, position, 2 * length).asCharBuffer().put(text);
    position += 2 * length;
  }

  private void writeOther(@Nullable Object value, int depth) {
    if (value == null) {
      writeTag(Tag.NULL);
    } else if (value instanceof Boolean flag) {
      writeTag(flag ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof Float number) {
      writeTagged(Tag.FLOAT, Integer.toUnsignedLong(Float.floatToRawIntBits(number)));
    } else if (sharing == Sharing.OBJECTS) {
      writeReference(value);
    } else if (!writeComposite(value, depth + 1)) {
      writeObject(value);
    }
  }

  private boolean writeComposite(Object value, int depth) {
    int arity = tuples.arity(value);
    if (depth > MAX_DEPTH) {
      return false;
    } else if (arity > 0) {
      if (arity == 2) {
        writeTag(Tag.PAIR);
      } else {
        writeTagged(Tag.TUPLE, arity);
      }
      for (int i = 0; i < arity; i++) {
        write(tuples.field(value, i), depth);
      }
    } else if (value instanceof byte[] bytes) {
      writeTag(Tag.BYTES);
      writeBytes(bytes);
    } else if (value instanceof String[] strings) {
      writeTagged(Tag.STRINGS, strings.length);
      for (String text : strings) {
        write(text, depth);
      }
    } else if (value instanceof double[] numbers) {
      writeTagged(Tag.DOUBLES, numbers.length);
      ensure(8L * numbers.length);
      for (double number : numbers) {
        putDouble(number);
      }
    } else if (value.getClass() == ArrayList.class) {
      List<?> list = (List<?>) value;
      writeTagged(Tag.LIST, list.size());
      for (Object element : list) {
        write(element, depth);
      }
    } else if (value instanceof Record) {
      return writeRecord(value, depth);
    } else if (value instanceof SchemaBound row && !codec.isStored()) {
      writeWithSchema(row, depth);
    } else {
      return false;
    }
    return true;
  }

  private void writeWithSchema(SchemaBound row, int depth) {
    SchemaBound.Schema schema = row.sharedSchema();
    // Comparing a schema with itself is quick, and hashing it is not.
    if (!schema.equals(lastSchema)) {
      lastSchema = schema;
      lastSchemaIndex = indexOf(schema);
    }
    writeTagged(Tag.WITH_SCHEMA, lastSchemaIndex);
    ensure(5);
    putUnsigned(row.length());
    for (int i = 0; i < row.length(); i++) {
      write(row.get(i), depth);
    }
  }

  private boolean writeRecord(Object record, int depth) {
    RecordShape shape = RecordShape.of(record.getClass());
    if (!shape.isPlain()) {
      return false;
    }
    writeTagged(Tag.RECORD, indexOf(record.getClass()));
    ensure(5);
    putUnsigned(shape.fieldCount());
    for (int i = 0; i < shape.fieldCount(); i++) {
      write(shape.field(record, i), depth);
    }
    return true;
  }

  private void writeObject(Object value) {
    if (value instanceof SizedValue && sharing == Sharing.SIZED_VALUES) {
      writeReference(value);
    } else if (value instanceof SizedValue || value.getClass().isHidden()) {
      writeTag(Tag.SERIALIZED);
      try {
        writeBytes(JavaFormat.write(value, codec.classes(), UnaryOperator.identity()));
      } catch (IOException e) {
        throw SerializationException.cannotWrite(value, e);
      }
    } else if (value instanceof Class<?> type) {
      codec.classes().remember(type);
      writeTag(Tag.CLASS);
      writeString(type.getName());
    } else {
      writeTagged(Tag.OBJECT, indexOf(value.getClass()));
      KryoFormat kryo = codec.borrowKryo(0);
      writeBytes(kryo.write(value));
      codec.giveBack(kryo);
    }
  }

  /** Where a class or a schema is among the references, which hold it once. */
  private int indexOf(Object shared) {
    if (sharedIndexes == null) {
      sharedIndexes = new HashMap<>();
    }
    Integer known = sharedIndexes.get(shared);
    if (known != null) {
      return known;
    }
    sharedIndexes.put(shared, references.size());
    references.add(shared);
    return references.size() - 1;
  }

  private void writeReference(Object value) {
    if (sizes == null) {
      sizes = new SizeSampler();
    }
    writeTagged(Tag.REFERENCE, references.size());
    references.add(value);
    referencedBytes += 4 + sizes.sizeOf(value);
  }

  private void writeBytes(byte[] bytes) {
    ensure(5L + bytes.length);
    putUnsigned(bytes.length);
    System.arraycopy(bytes, 0, buffer, position, bytes.length);
    position += bytes.length;
  }

  private void writeTag(byte tag) {
    ensure(1);
    buffer[position++] = tag;
  }

  private void writeTagged(byte tag, long unsigned) {
    ensure(11);
    buffer[position++] = tag;
    putUnsigned(unsigned);
  }

  private void putUnsigned(long value) {
    byte[] target = buffer;
    int at = position;
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      target[at++] = (byte) (rest | 0x80);
    }
    target[at] = (byte) rest;
    position = at + 1;
  }

  private void putDouble(double value) {
    LONGS.set(buffer, position, Double.doubleToRawLongBits(value));
    position += 8;
  }

  private void ensure(long more) {
    if (more > buffer.length - position) {
      grow(position + more);
    }
  }

  private void grow(long needed) {
    if (needed > MAX_BYTES) {
      throw new SerializationException("A single record is larger than the limit of 2 GB", null);
    }
    long roomy = Math.max(needed + 64, 2L * buffer.length);
    buffer = Arrays.copyOf(buffer, (int) Math.min(roomy, MAX_BYTES));
  }
}
