package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;

/** Unpacks integers of up to 32 bits that lie end to end, least significant bit first. */
final class BitPacking {
  private BitPacking() {}

  static int get(long address, int width, int index) {
    long bit = (long) index * width;
    return (int) (Memory.getLong(address + (bit >>> 3)) >>> (bit & 7) & (1L << width) - 1);
  }

  /** Unpacks the values {@code first} to {@code first + count - 1} to {@code into[at]} and on. */
  static void unpack(long address, int width, int first, int count, int[] into, int at) {
    int head = Math.min(-first & 7, count);
    int groups = width <= 16 ? (count - head) >>> 3 : 0;
    unpackSingly(address, width, first, head, into, at);
    long start = address + (long) ((first + head) >>> 3) * width;
    if (width <= 8) {
      unpackNarrow(start, width, groups, into, at + head);
    } else {
      unpackWide(start, width, groups, into, at + head);
    }
    int done = head + 8 * groups;
    unpackSingly(address, width, first + done, count - done, into, at + done);
  }

  private static void unpackSingly(
      long address, int width, int first, int count, int[] into, int at) {
    for (int i = 0; i < count; i++) {
      into[at + i] = get(address, width, first + i);
    }
  }

  /** Eight values of up to 8 bits are one word. */
  private static void unpackNarrow(long start, int width, int groups, int[] into, int at) {
    int mask = (1 << width) - 1;
    long address = start;
    for (int i = at, end = at + 8 * groups; i < end; i += 8) {
      long word = Memory.getLong(address);
      putFour(word, width, mask, into, i);
      putFour(word >>> 4 * width, width, mask, into, i + 4);
      address += width;
    }
  }

  /** Eight values of up to 16 bits are two words. */
  private static void unpackWide(long start, int width, int groups, int[] into, int at) {
    int mask = (1 << width) - 1;
    int half = width >>> 1;
    int shift = (width & 1) << 2;
    long address = start;
    for (int i = at, end = at + 8 * groups; i < end; i += 8) {
      putFour(Memory.getLong(address), width, mask, into, i);
      putFour(Memory.getLong(address + half) >>> shift, width, mask, into, i + 4);
      address += width;
    }
  }

  private static void putFour(long word, int width, int mask, int[] into, int at) {
    long second = word >>> width;
    long third = second >>> width;
    into[at] = (int) word & mask;
    into[at + 1] = (int) second & mask;
    into[at + 2] = (int) third & mask;
    into[at + 3] = (int) (third >>> width) & mask;
  }
}
