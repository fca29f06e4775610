package dev.glint.formats.parquet.metadata;

import dev.glint.formats.file.Unreadable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Reads Thrift's compact protocol. The generated Thrift classes would add over a hundred classes to
 * the start-up of a first query, and allocate whatever size a damaged file claims.
 *
 * <p>A field is known by its type and number together, as in {@code I32 | 4}, so one of an
 * unexpected type is skipped like an unknown one. Some writers do reuse numbers.
 */
final class ThriftReader {
  static final int TRUE = 1 << 16;
  static final int FALSE = 2 << 16;
  static final int BYTE = 3 << 16;
  static final int I16 = 4 << 16;
  static final int I32 = 5 << 16;
  static final int I64 = 6 << 16;
  static final int DOUBLE = 7 << 16;
  static final int BINARY = 8 << 16;
  static final int LIST = 9 << 16;
  static final int SET = 10 << 16;
  static final int MAP = 11 << 16;
  static final int STRUCT = 12 << 16;

  private static final int NUMBER = 0xFFFF;
  private static final int DEEPEST = 32;

  private final byte[] bytes;
  private final int end;
  private int position;
  private boolean ranOut;

  ThriftReader(byte[] bytes, int length) {
    this.bytes = bytes;
    this.end = length;
  }

  int position() {
    return position;
  }

  /** Whether a read failed for want of bytes. */
  boolean ranOut() {
    return ranOut;
  }

  /** The field after {@code previous}, which is 0 at the start of a struct; 0 at its end. */
  int next(int previous) {
    int header = readByte() & 0xFF;
    if (header == 0) {
      return 0;
    }
    Unreadable.unless((header & 15) != 0, "a field has no type");
    int number = header >>> 4 == 0 ? readInt() : previous + (header >>> 4);
    return (header & 15) << 16 | number & NUMBER;
  }

  byte readByte() {
    require(1);
    return bytes[position++];
  }

  int readInt() {
    return (int) readLong();
  }

  long readLong() {
    long zigzag = readVarint();
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  byte[] readBinary() {
    int length = readSize();
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  String readString() {
    int length = readSize();
    position += length;
    return new String(bytes, position - length, length, StandardCharsets.UTF_8);
  }

  /** Starts a list, and returns its size. */
  int list() {
    int size = (readByte() & 0xFF) >>> 4;
    return size == 15 ? readSize() : size;
  }

  /** Reads a union whose members are empty structs, and returns the number of the one it holds. */
  int readChoice() {
    int choice = 0;
    for (int field = next(0); field != 0; field = next(field)) {
      choice = field & NUMBER;
      skip(field);
    }
    return choice;
  }

  void skip(int field) {
    skip(field & ~NUMBER, 0);
  }

  private void skip(int type, int depth) {
    Unreadable.unless(depth < DEEPEST, "its fields nest too deeply");
    switch (type) {
      case TRUE, FALSE -> {}
      case BYTE -> readByte();
      case I16, I32, I64 -> readVarint();
      case DOUBLE -> {
        require(8);
        position += 8;
      }
      case BINARY -> {
        int length = readSize();
        position += length;
      }
      case LIST, SET -> {
        require(1);
        int element = bytes[position] & 15;
        for (int left = list(); left > 0; left--) {
          skipElement(element, depth);
        }
      }
      case MAP -> {
        int size = readSize();
        int types = size == 0 ? 0 : readByte();
        for (int i = 0; i < size; i++) {
          skipElement(types >>> 4 & 15, depth);
          skipElement(types & 15, depth);
        }
      }
      case STRUCT -> {
        for (int field = next(0); field != 0; field = next(field)) {
          skip(field & ~NUMBER, depth + 1);
        }
      }
      default -> throw new Unreadable("a field has an unknown type");
    }
  }

  /** Outside a struct, a boolean takes a byte. */
  private void skipElement(int code, int depth) {
    int type = code << 16;
    skip(type == TRUE || type == FALSE ? BYTE : type, depth + 1);
  }

  /** A count of things that take at least a byte each. */
  private int readSize() {
    long size = readVarint();
    Unreadable.unless(size >= 0, "a size is negative");
    require(size);
    return (int) size;
  }

  private long readVarint() {
    long value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      byte next = readByte();
      value |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new Unreadable("a number is too long");
  }

  private void require(long count) {
    if (count > end - position) {
      ranOut = true;
      throw new Unreadable("its metadata ends too soon");
    }
  }
}
