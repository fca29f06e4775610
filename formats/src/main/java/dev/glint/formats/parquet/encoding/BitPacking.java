package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.simd.Kernels;
import dev.glint.execution.simd.UnpackLoops;
import dev.glint.jit.OutOfLine;

/**
 * Unpacks integers of up to 32 bits that lie end to end, least significant bit first. Eight values
 * start on a byte, and of up to 16 bits each they are two words.
 */
final class BitPacking {

  private BitPacking() {}

  static int get(long address, int width, int index) {
    long bit = (long) index * width;
    return (int) (Memory.getLong(address + (bit >>> 3)) >>> (bit & 7) & (1L << width) - 1);
  }

  /** Unpacks the values {@code first} to {@code first + count - 1} to {@code into[at]} and on. */
  static void unpack(long address, int width, int first, int count, int[] into, int at) {
    int head = head(width, first, count);
    int body = count - head & -8;
    for (int i = 0; i < head; i++) {
      into[at + i] = get(address, width, first + i);
    }
    Kernels.CHOSEN
        .unpacking()
        .unpack(groupAt(address, width, first + head), width, body, into, at + head);
    for (int i = head + body; i < count; i++) {
      into[at + i] = get(address, width, first + i);
    }
  }

  /** Like {@link #unpack}, but writes to an address the entries that the values index. */
  @OutOfLine
  static void lookUp(
      long address, int width, int first, int count, DictionaryLookup table, long to) {
    int head = head(width, first, count);
    int body = count - head & -8;
    int bytes = table.width();
    for (int i = 0; i < head; i++) {
      table.put(get(address, width, first + i), to + (long) i * bytes);
    }
    long groups = groupAt(address, width, first + head);
    if (bytes == 4) {
      lookUp32(groups, width, body, table.address(), table.size(), to + 4L * head);
    } else {
      lookUp64(groups, width, body, table.address(), table.size(), to + 8L * head);
    }
    for (int i = head + body; i < count; i++) {
      table.put(get(address, width, first + i), to + (long) i * bytes);
    }
  }

  /** How many values are taken singly before the first group. */
  private static int head(int width, int first, int count) {
    return width > UnpackLoops.WIDEST ? count : Math.min(-first & 7, count);
  }

  private static long groupAt(long address, int width, int index) {
    return address + (long) (index >>> 3) * width;
  }

  private static void lookUp32(long start, int width, int count, long table, long size, long to) {
    long mask = (1L << width) - 1;
    long half = (long) width >>> 1;
    int shift = (width & 1) << 2;
    long address = start;
    for (long at = to, end = to + 4L * count; at < end; at += 32) {
      lookUpFour32(Memory.getLong(address), width, mask, table, size, at);
      lookUpFour32(Memory.getLong(address + half) >>> shift, width, mask, table, size, at + 16);
      address += width;
    }
  }

  private static void lookUpFour32(
      long word, int width, long mask, long table, long size, long to) {
    long second = word >>> width;
    long third = second >>> width;
    Memory.putInt(to, Memory.getInt(table + 4 * DictionaryLookup.checked(word & mask, size)));
    Memory.putInt(to + 4, Memory.getInt(table + 4 * DictionaryLookup.checked(second & mask, size)));
    Memory.putInt(to + 8, Memory.getInt(table + 4 * DictionaryLookup.checked(third & mask, size)));
    Memory.putInt(
        to + 12, Memory.getInt(table + 4 * DictionaryLookup.checked(third >>> width & mask, size)));
  }

  private static void lookUp64(long start, int width, int count, long table, long size, long to) {
    long mask = (1L << width) - 1;
    long half = (long) width >>> 1;
    int shift = (width & 1) << 2;
    long address = start;
    for (long at = to, end = to + 8L * count; at < end; at += 64) {
      lookUpFour64(Memory.getLong(address), width, mask, table, size, at);
      lookUpFour64(Memory.getLong(address + half) >>> shift, width, mask, table, size, at + 32);
      address += width;
    }
  }

  private static void lookUpFour64(
      long word, int width, long mask, long table, long size, long to) {
    long second = word >>> width;
    long third = second >>> width;
    Memory.putLong(to, Memory.getLong(table + 8 * DictionaryLookup.checked(word & mask, size)));
    Memory.putLong(
        to + 8, Memory.getLong(table + 8 * DictionaryLookup.checked(second & mask, size)));
    Memory.putLong(
        to + 16, Memory.getLong(table + 8 * DictionaryLookup.checked(third & mask, size)));
    Memory.putLong(
        to + 24,
        Memory.getLong(table + 8 * DictionaryLookup.checked(third >>> width & mask, size)));
  }
}
