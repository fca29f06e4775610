package dev.glint.core.files;

import dev.glint.core.sequence.PlainWritable;
import dev.glint.core.sequence.SequenceHeader;
import dev.glint.core.sequence.SequenceReader;
import dev.glint.core.sequence.SequenceWriter;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.JavaFormat;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.serial.SerializationException;
import dev.glint.core.serial.SparkSerialization;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.core.task.ValueBlocks;
import dev.glint.core.text.Compression;
import dev.glint.core.text.DamagedDataException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Object files of version 2, which are Spark's: a sequence file whose values are arrays of elements
 * in Java serialization. What Glint adds, Spark passes over: the version in the header, a checksum
 * after each array, and an empty array at the end. Version 1 is the {@link CheckpointFormat}.
 */
public final class ObjectFileFormat implements PartWriter {
  private static final long serialVersionUID = 1;
  private static final Map<String, String> VERSION = Map.of("glint.objects.version", "2");

  /** In place of an array whose elements Java serialization cannot keep. Files hold its name. */
  private record GlintOnly(byte[] block) implements Serializable {}

  @Override
  public void write(Iterator<?> elements, OutputStream file, Task task) throws IOException {
    SerializationContext codec = task.codec().forFiles();
    SparkSerialization java = new SparkSerialization(codec);
    try (SequenceWriter out =
        new SequenceWriter(
            file, PlainWritable.NULL, PlainWritable.BYTES, Compression.NONE, false, VERSION)) {
      // Blocks bound an array's size, and copy an element before its iterator can reuse it.
      for (Iterator<Block> blocks = new ValueBlocks(task, codec, elements, false);
          blocks.hasNext(); ) {
        Block block = blocks.next();
        List<@Nullable Object> copies = new ArrayList<>(block.count());
        new BlockValues<>(task, List.of(block).iterator(), codec).forEachRemaining(copies::add);
        byte[] array = java.write(copies.toArray());
        append(array != null ? array : glintOnly(block, codec), out);
      }
      append(Objects.requireNonNull(java.write(new Object[0])), out);
    }
  }

  private static byte[] glintOnly(Block block, SerializationContext codec) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    block.writeTo(new DataOutputStream(bytes), codec);
    return JavaFormat.write(new GlintOnly(bytes.toByteArray()), codec.classes(), same -> same);
  }

  private static void append(byte[] array, SequenceWriter out) throws IOException {
    byte[] value = Arrays.copyOf(array, array.length + Integer.BYTES);
    ByteBuffer.wrap(value).putInt(array.length, checksum(array, array.length, out.header()));
    out.append(null, value);
  }

  private static int checksum(byte[] bytes, int length, SequenceHeader header) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, length);
    return (int) sum.getValue() ^ header.sync().hashCode();
  }

  static Iterator<Block> read(String path, SequenceReader in, SerializationContext codec)
      throws IOException {
    SequenceHeader header = in.header();
    boolean own = header.metadata().equals(VERSION);
    if (!header.keyClass().equals(PlainWritable.NULL.className())
        || !header.valueClass().equals(PlainWritable.BYTES.className())
        || (!own && !header.metadata().isEmpty())) {
      throw new DamagedDataException(
          "The file " + path + " is damaged, or was not written by saveAsObjectFile of version 2.");
    }
    SparkSerialization java = new SparkSerialization(codec);
    return new Lookahead<>() {
      private boolean sawLast;

      @Override
      protected boolean advance() throws IOException {
        if (!in.next()) {
          if (own && in.endedWithFile() && !sawLast) {
            throw in.damaged("it ends too soon");
          }
          return false;
        }
        byte[] bytes = (byte[]) Objects.requireNonNull(in.value(PlainWritable.BYTES));
        int length = bytes.length - (own ? Integer.BYTES : 0);
        if (own
            && (length < 0
                || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length, header))) {
          throw in.damaged("a checksum does not match");
        }
        Block block = decode(path, java, bytes, length, codec);
        sawLast = block.count() == 0;
        return found(block);
      }
    };
  }

  private static Block decode(
      String path, SparkSerialization java, byte[] bytes, int length, SerializationContext codec)
      throws IOException {
    try {
      Object batch = java.read(bytes, length);
      if (batch instanceof GlintOnly encoded) {
        return Block.readFrom(new DataInputStream(new ByteArrayInputStream(encoded.block)), codec);
      }
      // Scala's arrays of numbers are primitive.
      Object[] elements = new Object[Array.getLength(batch)];
      Arrays.setAll(elements, index -> Array.get(batch, index));
      return Block.ofObjects(elements, length);
    } catch (IOException | ClassNotFoundException | RuntimeException e) {
      String why = e instanceof SerializationException ? e.getMessage() : e.toString();
      DamagedDataException failure =
          new DamagedDataException("Cannot read the objects of " + path + ": " + why);
      failure.initCause(e);
      throw failure;
    }
  }
}
