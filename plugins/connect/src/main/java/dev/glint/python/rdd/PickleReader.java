package dev.glint.python.rdd;

import static dev.glint.python.rdd.PickleOpcodes.APPEND;
import static dev.glint.python.rdd.PickleOpcodes.APPENDS;
import static dev.glint.python.rdd.PickleOpcodes.BINBYTES;
import static dev.glint.python.rdd.PickleOpcodes.BINFLOAT;
import static dev.glint.python.rdd.PickleOpcodes.BINGET;
import static dev.glint.python.rdd.PickleOpcodes.BININT;
import static dev.glint.python.rdd.PickleOpcodes.BININT1;
import static dev.glint.python.rdd.PickleOpcodes.BININT2;
import static dev.glint.python.rdd.PickleOpcodes.BINUNICODE;
import static dev.glint.python.rdd.PickleOpcodes.BYTEARRAY8;
import static dev.glint.python.rdd.PickleOpcodes.EMPTY_DICT;
import static dev.glint.python.rdd.PickleOpcodes.EMPTY_LIST;
import static dev.glint.python.rdd.PickleOpcodes.EMPTY_TUPLE;
import static dev.glint.python.rdd.PickleOpcodes.FRAME;
import static dev.glint.python.rdd.PickleOpcodes.LONG1;
import static dev.glint.python.rdd.PickleOpcodes.LONG_BINGET;
import static dev.glint.python.rdd.PickleOpcodes.MARK;
import static dev.glint.python.rdd.PickleOpcodes.MEMOIZE;
import static dev.glint.python.rdd.PickleOpcodes.NEWFALSE;
import static dev.glint.python.rdd.PickleOpcodes.NEWTRUE;
import static dev.glint.python.rdd.PickleOpcodes.NONE;
import static dev.glint.python.rdd.PickleOpcodes.PROTO;
import static dev.glint.python.rdd.PickleOpcodes.SETITEM;
import static dev.glint.python.rdd.PickleOpcodes.SETITEMS;
import static dev.glint.python.rdd.PickleOpcodes.SHORT_BINBYTES;
import static dev.glint.python.rdd.PickleOpcodes.SHORT_BINUNICODE;
import static dev.glint.python.rdd.PickleOpcodes.STOP;
import static dev.glint.python.rdd.PickleOpcodes.TUPLE;
import static dev.glint.python.rdd.PickleOpcodes.TUPLE1;
import static dev.glint.python.rdd.PickleOpcodes.TUPLE2;
import static dev.glint.python.rdd.PickleOpcodes.TUPLE3;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one pickle of plain values. A tuple becomes a list, and an int an {@code Integer} if it
 * fits and else a {@code Long}. Nothing in a pickle can name a class.
 */
final class PickleReader {
  private final DataInputStream in;
  private final List<@Nullable Object> stack = new ArrayList<>();
  private final List<@Nullable Object> memo = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();

  private PickleReader(InputStream in) {
    this.in = new DataInputStream(in);
  }

  /** The next pickle, which is a list or tuple. Nothing after it is consumed. */
  static List<?> readList(InputStream in) throws IOException {
    PickleReader reader = new PickleReader(in);
    for (int opcode; (opcode = reader.in.readUnsignedByte()) != STOP; ) {
      reader.execute(opcode);
    }
    return reader.top();
  }

  static List<?> readList(byte[] pickle) throws IOException {
    return readList(new ByteArrayInputStream(pickle));
  }

  private void execute(int opcode) throws IOException {
    switch (opcode) {
      case PROTO -> in.skipNBytes(1);
      case FRAME -> in.skipNBytes(Long.BYTES);
      case MARK -> marks.push(stack.size());
      case MEMOIZE -> memo.add(top());
      case APPEND -> append(pop(1));
      case APPENDS -> append(popToMark());
      case SETITEM -> put(pop(2));
      case SETITEMS -> put(popToMark());
      default -> stack.add(value(opcode));
    }
  }

  private @Nullable Object value(int opcode) throws IOException {
    return switch (opcode) {
      case BINGET -> memo.get(in.readUnsignedByte());
      case LONG_BINGET -> memo.get(readInt());
      case NONE -> null;
      case NEWTRUE -> true;
      case NEWFALSE -> false;
      case BININT -> readInt();
      case BININT1 -> in.readUnsignedByte();
      case BININT2 -> Short.toUnsignedInt(Short.reverseBytes(in.readShort()));
      case LONG1 -> toLong(bytes(in.readUnsignedByte()));
      case BINFLOAT -> in.readDouble();
      case SHORT_BINUNICODE -> new String(bytes(in.readUnsignedByte()), UTF_8);
      case BINUNICODE -> new String(bytes(readInt()), UTF_8);
      case SHORT_BINBYTES -> bytes(in.readUnsignedByte());
      case BINBYTES -> bytes(readInt());
      case BYTEARRAY8 -> bytes(Math.toIntExact(Long.reverseBytes(in.readLong())));
      case EMPTY_LIST, EMPTY_TUPLE -> new ArrayList<>();
      case TUPLE1, TUPLE2, TUPLE3 -> pop(opcode - TUPLE1 + 1);
      case TUPLE -> popToMark();
      case EMPTY_DICT -> new LinkedHashMap<>();
      default ->
          throw new IllegalArgumentException(
              "Only None, numbers, text, bytes, lists, tuples and dicts can leave Python.");
    };
  }

  private int readInt() throws IOException {
    return Integer.reverseBytes(in.readInt());
  }

  private byte[] bytes(int length) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }

  private static long toLong(byte[] littleEndian) {
    if (littleEndian.length > Long.BYTES) {
      throw new IllegalArgumentException("An int of more than 64 bits cannot leave Python.");
    }
    long value = 0;
    for (int i = littleEndian.length - 1; i >= 0; i--) {
      boolean signed = i == littleEndian.length - 1;
      value = value << 8 | (signed ? littleEndian[i] : littleEndian[i] & 0xff);
    }
    return value;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // The pickler knew.
  private <T> T top() {
    return (T) stack.get(stack.size() - 1);
  }

  private List<@Nullable Object> popToMark() {
    return pop(stack.size() - marks.pop());
  }

  private List<@Nullable Object> pop(int count) {
    List<@Nullable Object> last = stack.subList(stack.size() - count, stack.size());
    List<@Nullable Object> items = new ArrayList<>(last);
    last.clear();
    return items;
  }

  private void append(List<@Nullable Object> items) {
    this.<List<@Nullable Object>>top().addAll(items);
  }

  private void put(List<@Nullable Object> items) {
    Map<@Nullable Object, @Nullable Object> dict = top();
    for (int i = 0; i < items.size(); i += 2) {
      dict.put(items.get(i), items.get(i + 1));
    }
  }
}
