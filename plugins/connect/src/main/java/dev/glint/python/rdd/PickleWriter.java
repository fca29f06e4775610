package dev.glint.python.rdd;

import static dev.glint.python.rdd.PickleOpcodes.APPENDS;
import static dev.glint.python.rdd.PickleOpcodes.BINBYTES;
import static dev.glint.python.rdd.PickleOpcodes.BINFLOAT;
import static dev.glint.python.rdd.PickleOpcodes.BININT;
import static dev.glint.python.rdd.PickleOpcodes.BINUNICODE;
import static dev.glint.python.rdd.PickleOpcodes.EMPTY_DICT;
import static dev.glint.python.rdd.PickleOpcodes.EMPTY_LIST;
import static dev.glint.python.rdd.PickleOpcodes.LONG1;
import static dev.glint.python.rdd.PickleOpcodes.MARK;
import static dev.glint.python.rdd.PickleOpcodes.NEWFALSE;
import static dev.glint.python.rdd.PickleOpcodes.NEWTRUE;
import static dev.glint.python.rdd.PickleOpcodes.NONE;
import static dev.glint.python.rdd.PickleOpcodes.PROTO;
import static dev.glint.python.rdd.PickleOpcodes.SETITEMS;
import static dev.glint.python.rdd.PickleOpcodes.STOP;
import static dev.glint.python.rdd.PickleOpcodes.TUPLE2;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.rdd.Tuple2;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pickles lists of nulls, numbers, text, bytes, pairs, lists and maps. */
final class PickleWriter {
  private static final int PROTOCOL = 4;
  private static final int BATCH_BYTES = 64 << 10;

  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
  private final @Nullable OutputStream stream;

  private PickleWriter(@Nullable OutputStream stream) {
    this.stream = stream;
    room(4).put((byte) PROTO).put((byte) PROTOCOL).put((byte) EMPTY_LIST).put((byte) MARK);
  }

  /**
   * Writes a list. Its arrays of bytes go straight to the stream, so they may add up to any size.
   */
  static void write(OutputStream out, @Nullable Object... items) throws IOException {
    PickleWriter writer = new PickleWriter(out);
    for (Object item : items) {
      writer.add(item);
    }
    out.write(writer.finish());
  }

  static byte[] listOf(@Nullable Object... items) throws IOException {
    return nextBatch(Arrays.asList(items).iterator(), Integer.MAX_VALUE);
  }

  /** A list of the next values, of about the size that Python's batches have. */
  static byte[] nextBatch(Iterator<?> values) throws IOException {
    return nextBatch(values, BATCH_BYTES);
  }

  private static byte[] nextBatch(Iterator<?> values, int bytes) throws IOException {
    PickleWriter writer = new PickleWriter(null);
    while (writer.buffer.position() < bytes && values.hasNext()) {
      writer.add(values.next());
    }
    return writer.finish();
  }

  private void add(@Nullable Object value) throws IOException {
    if (value == null) {
      opcode(NONE, 0);
    } else if (value instanceof String text) {
      sized(BINUNICODE, text.getBytes(UTF_8));
    } else if (value instanceof byte[] bytes) {
      sized(BINBYTES, bytes);
    } else if (value instanceof Boolean flag) {
      opcode(flag ? NEWTRUE : NEWFALSE, 0);
    } else if (value instanceof Double || value instanceof Float) {
      long bits = Double.doubleToRawLongBits(((Number) value).doubleValue());
      opcode(BINFLOAT, Long.BYTES).putLong(Long.reverseBytes(bits));
    } else if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      opcode(BININT, Integer.BYTES).putInt(((Number) value).intValue());
    } else if (value instanceof Long number) {
      opcode(LONG1, 1 + Long.BYTES).put((byte) Long.BYTES).putLong(number);
    } else {
      addContainer(value);
    }
  }

  private void addContainer(Object value) throws IOException {
    if (value instanceof Tuple2<?, ?> pair) {
      add(pair._1());
      add(pair._2());
      opcode(TUPLE2, 0);
    } else if (value instanceof List<?> list) {
      opcode(EMPTY_LIST, 1).put((byte) MARK);
      for (Object item : list) {
        add(item);
      }
      opcode(APPENDS, 0);
    } else if (value instanceof Map<?, ?> map) {
      opcode(EMPTY_DICT, 1).put((byte) MARK);
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        add(entry.getKey());
        add(entry.getValue());
      }
      opcode(SETITEMS, 0);
    } else {
      throw new IllegalArgumentException("Python has no value for a " + value.getClass().getName());
    }
  }

  private void sized(int opcode, byte[] bytes) throws IOException {
    opcode(opcode, Integer.BYTES).putInt(bytes.length);
    if (stream == null) {
      room(bytes.length).put(bytes);
    } else {
      stream.write(drain());
      stream.write(bytes);
    }
  }

  private ByteBuffer opcode(int opcode, int operandBytes) {
    return room(1 + operandBytes).put((byte) opcode);
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = Math.max(2 * buffer.capacity(), Math.addExact(buffer.position(), bytes + 16));
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }

  private byte[] finish() {
    opcode(APPENDS, 1).put((byte) STOP);
    return drain();
  }

  private byte[] drain() {
    byte[] bytes = new byte[buffer.position()];
    buffer.flip().get(bytes).clear();
    return bytes;
  }
}
