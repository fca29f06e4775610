package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.files.ByteWords;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/** Numbers the names of members from 0, and finds them by their bytes on a {@link JsonTape}. */
final class MemberNames {
  private static final int FIRST_CAPACITY = 4;

  /** Each has eight spare bytes at its end. */
  private byte[][] names = new byte[FIRST_CAPACITY][];

  private long[] hashes = new long[FIRST_CAPACITY];

  /** Open addressing: a name's number plus one, or 0. */
  private int[] slots = new int[4 * FIRST_CAPACITY];

  private int size;

  int size() {
    return size;
  }

  String name(int number) {
    return new String(names[number], 0, names[number].length - Long.BYTES, UTF_8);
  }

  /** The number of a name, or -1. */
  int find(JsonTape tape, int name) {
    return find(tape.text(), tape.from(name), tape.length(name));
  }

  /**
   * As {@link #find(JsonTape, int)}, but quicker if the name is short and has the number {@code
   * likely}.
   */
  int find(JsonTape tape, int name, int likely) {
    int length = tape.length(name);
    boolean isLikely =
        likely < size
            && length <= Long.BYTES
            && names[likely].length == length + Long.BYTES
            && (ByteWords.word(tape.text(), tape.from(name)) ^ ByteWords.word(names[likely], 0))
                    << -8 * length
                == 0;
    return isLikely ? likely : find(tape, name);
  }

  /** The number of a name, which is the next one if the name is new. */
  int add(JsonTape tape, int name) {
    int number = find(tape, name);
    return number >= 0
        ? number
        : insert(Arrays.copyOfRange(tape.text(), tape.from(name), tape.to(name) + Long.BYTES));
  }

  int add(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    byte[] padded = Arrays.copyOf(bytes, bytes.length + Long.BYTES);
    int number = find(padded, 0, bytes.length);
    return number >= 0 ? number : insert(padded);
  }

  private int find(byte[] text, int from, int length) {
    long hash = hash(text, from, length);
    for (int slot = (int) hash; ; slot++) {
      int number = slots[slot & slots.length - 1] - 1;
      // No two names of one length below eight bytes have the same hash.
      if (number < 0
          || (hashes[number] == hash
              && names[number].length == length + Long.BYTES
              && (length < Long.BYTES
                  || Arrays.equals(names[number], 0, length, text, from, from + length)))) {
        return number;
      }
    }
  }

  private static long hash(byte[] text, int from, int length) {
    long hash = 0;
    int at = from;
    for (; at + Long.BYTES <= from + length; at += Long.BYTES) {
      hash = mix(hash ^ ByteWords.word(text, at));
    }
    return mix(hash ^ ByteWords.word(text, at) & (1L << 8 * (length & 7)) - 1);
  }

  /** One to one, with the best mixed bits at the low end. */
  private static long mix(long word) {
    return Long.reverseBytes(word * 0x9E3779B97F4A7C15L);
  }

  @OutOfLine
  private int insert(byte[] padded) {
    if (size == names.length) {
      names = Arrays.copyOf(names, 2 * size);
      hashes = Arrays.copyOf(hashes, 2 * size);
      slots = new int[2 * slots.length];
      for (int number = 0; number < size; number++) {
        place(number);
      }
    }
    names[size] = padded;
    hashes[size] = hash(padded, 0, padded.length - Long.BYTES);
    place(size);
    return size++;
  }

  private void place(int number) {
    int slot = (int) hashes[number];
    while (slots[slot & slots.length - 1] != 0) {
      slot++;
    }
    slots[slot & slots.length - 1] = number + 1;
  }
}
