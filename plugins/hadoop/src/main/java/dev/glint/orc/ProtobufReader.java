package dev.glint.orc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.formats.file.Unreadable;
import java.util.List;

/**
 * A cursor over the fields of a Protocol Buffers message. The generated classes would take longer
 * to load than a small file takes to read.
 */
final class ProtobufReader {
  private static final String DAMAGED = "its metadata is damaged";

  private final byte[] bytes;
  private final int end;
  private int at;
  private int field;
  private long number;

  /** Where the present field's bytes start, which end at {@link #at}; -1 if it is a number. */
  private int start;

  ProtobufReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  ProtobufReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.at = from;
    this.end = to;
  }

  /** Moves to the next field, and says whether there is one. */
  boolean next() {
    if (at == end) {
      return false;
    }
    long tag = varint();
    field = (int) (tag >>> 3);
    start = -1;
    switch ((int) tag & 7) {
      case 0 -> number = varint();
      case 1 -> number = fixed(8);
      case 5 -> number = fixed(4);
      case 2 -> {
        long length = varint();
        Unreadable.unless(length >= 0 && length <= end - at, DAMAGED);
        start = at;
        at += (int) length;
      }
      default -> throw new Unreadable(DAMAGED);
    }
    return true;
  }

  int field() {
    return field;
  }

  /** An unsigned number. */
  long number() {
    Unreadable.unless(start < 0 && number >= 0, DAMAGED);
    return number;
  }

  /** An unsigned number of at most {@code most}. */
  int number(int most) {
    Unreadable.unless(number() <= most, DAMAGED);
    return (int) number;
  }

  long signed() {
    return number >>> 1 ^ -(number & 1);
  }

  double real() {
    return Double.longBitsToDouble(number);
  }

  /** Adds the values of a repeated number, packed or not. */
  void addNumbers(List<Long> into) {
    if (start < 0) {
      into.add(number);
      return;
    }
    for (ProtobufReader packed = message(); packed.at < packed.end; ) {
      into.add(packed.varint());
    }
  }

  String text() {
    Unreadable.unless(start >= 0, DAMAGED);
    return new String(bytes, start, at - start, UTF_8);
  }

  ProtobufReader message() {
    Unreadable.unless(start >= 0, DAMAGED);
    return new ProtobufReader(bytes, start, at);
  }

  /** A cursor of its own over the fields that are left. */
  ProtobufReader copy() {
    return new ProtobufReader(bytes, at, end);
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; shift < 64 && at < end; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new Unreadable(DAMAGED);
  }

  private long fixed(int width) {
    Unreadable.unless(width <= end - at, DAMAGED);
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (bytes[at++] & 0xFFL) << 8 * i;
    }
    return value;
  }
}
