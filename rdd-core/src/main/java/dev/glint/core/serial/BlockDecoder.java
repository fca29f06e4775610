package dev.glint.core.serial;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A cursor over the entries of an encoded block. For one thread. */
public final class BlockDecoder {
  private static final Block EMPTY = Block.ofObjects(Block.NO_REFERENCES, 0);

  private final SerializationContext codec;
  private Block block = EMPTY;
  private byte[] bytes = Block.NO_BYTES;
  private int position;
  private int entryStart;
  private int entryEnd;

  public BlockDecoder(SerializationContext codec) {
    this.codec = codec;
  }

  /** Stands before the first entry of {@code next}. */
  public void open(Block next) {
    open(next, 0);
  }

  /** Stands before the entry at {@code offset}, which {@link #nextOffset} gave. */
  public void open(Block next, int offset) {
    block = next;
    bytes = next.bytes();
    position = offset;
    entryEnd = offset;
  }

  /** Where the entry after the current one starts. */
  public int nextOffset() {
    return entryEnd;
  }

  public boolean hasNextEntry() {
    return entryEnd < bytes.length;
  }

  /** Moves to the next entry, skipping what is left of this one; false at the end of the block. */
  public boolean nextEntry() {
    if (!hasNextEntry()) {
      return false;
    }
    position = entryEnd;
    int length = readSize();
    entryStart = position;
    entryEnd = position + length;
    return true;
  }

  /** Goes back to the first value of the current entry. */
  void rewind() {
    position = entryStart;
  }

  Block block() {
    return block;
  }

  int position() {
    return position;
  }

  int remainingInEntry() {
    return entryEnd - position;
  }

  /** The next value of the current entry. */
  public @Nullable Object read() {
    byte tag = bytes[position++];
    if (tag == Tag.LATIN1) {
      return readLatin1();
    } else if (tag == Tag.LONG) {
      return readSigned();
    } else if (tag == Tag.INT) {
      return (int) readSigned();
    } else if (tag == Tag.DOUBLE) {
      return readDouble();
    }
    return readOther(tag);
  }

  private @Nullable Object readOther(byte tag) {
    return switch (tag) {
      case Tag.NULL -> null;
      case Tag.TRUE -> true;
      case Tag.FALSE -> false;
      case Tag.FLOAT -> Float.intBitsToFloat((int) readUnsigned());
      case Tag.UTF16 -> readUtf16();
      case Tag.PAIR -> codec.tuples().pair(read(), read());
      case Tag.TUPLE -> codec.tuples().of(fill(new Object[readSize()]));
      case Tag.STRINGS -> fill(new String[readSize()]);
      case Tag.LIST -> readList();
      case Tag.BYTES -> readBytes();
      case Tag.DOUBLES -> readDoubles();
      case Tag.REFERENCE -> block.references()[readSize()];
      case Tag.RECORD -> RecordShape.of(readType()).construct(fill(new Object[readSize()]));
      case Tag.WITH_SCHEMA ->
          ((SchemaBound.Schema) readReference()).create(fill(new Object[readSize()]));
      case Tag.OBJECT -> readObject();
      case Tag.CLASS -> readClass();
      case Tag.SERIALIZED -> readSerialized();
      default -> throw new SerializationException("A value has the unknown tag " + tag, null);
    };
  }

  // This constructor means exactly Latin-1, and unlike the one with a charset it is inlined.
  @SuppressWarnings("deprecation")
  private String readLatin1() {
    int length = readSize();
    return new String(bytes, 0, advance(length), length);
  }

  private String readUtf16() {
    int length = 2 * readSize();
    return ByteBuffer.wrap(bytes, advance(length), length).asCharBuffer().toString();
  }

  private @Nullable Object[] fill(@Nullable Object[] array) {
    for (int i = 0; i < array.length; i++) {
      array[i] = read();
    }
    return array;
  }

  private List<@Nullable Object> readList() {
    int size = readSize();
    List<@Nullable Object> list = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      list.add(read());
    }
    return list;
  }

  private byte[] readBytes() {
    int length = readSize();
    return Arrays.copyOfRange(bytes, advance(length), position);
  }

  private double[] readDoubles() {
    double[] numbers = new double[readSize()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = readDouble();
    }
    return numbers;
  }

  private Class<?> readType() {
    return (Class<?>) readReference();
  }

  private Object readReference() {
    return Objects.requireNonNull(block.references()[readSize()]);
  }

  private Object readObject() {
    Class<?> type = readType();
    int length = readSize();
    KryoFormat kryo = codec.borrowKryo(0);
    Object value = kryo.read(type, bytes, advance(length), length);
    codec.giveBack(kryo);
    return value;
  }

  private Class<?> readClass() {
    String name = String.valueOf(read());
    Class<?> type = codec.classes().find(name);
    if (type == null) {
      throw new SerializationException("The class " + name + " cannot be found", null);
    }
    return type;
  }

  private Object readSerialized() {
    int length = readSize();
    InputStream in = new ByteArrayInputStream(bytes, advance(length), length);
    try {
      return JavaFormat.read(in, codec.classes(), UnaryOperator.identity());
    } catch (IOException e) {
      throw new SerializationException("A value cannot be read back: " + e.getMessage(), e);
    }
  }

  /** Moves past {@code length} bytes, and answers where they start. */
  private int advance(int length) {
    int start = position;
    position = start + length;
    return start;
  }

  private double readDouble() {
    return Double.longBitsToDouble((long) BlockEncoder.LONGS.get(bytes, advance(8)));
  }

  private int readSize() {
    byte first = bytes[position];
    if (first >= 0) {
      position++;
      return first;
    }
    return (int) readUnsigned();
  }

  private long readSigned() {
    long zigzag = readUnsigned();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private long readUnsigned() {
    long value = 0;
    int at = position;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        position = at;
        return value;
      }
    }
  }
}
