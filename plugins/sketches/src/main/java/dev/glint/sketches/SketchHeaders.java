package dev.glint.sketches;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.datasketches.memory.Memory;

/**
 * Checks the counts at the start of a stored sketch against its length. The library allocates by
 * them before it finds out that the bytes are too few.
 */
final class SketchHeaders {
  private static final int MAX_HLL_LG_K = 21;
  private static final int MAX_KLL_LEVELS = 61;
  private static final int MAX_KLL_ITEMS = 1 << 18;
  private static final int MAX_LG_FREQUENT_ITEMS = 21;

  private SketchHeaders() {}

  static Memory hll(byte[] bytes) {
    ByteBuffer header = header(bytes, 7);
    int lgK = bytes[3];
    check(lgK <= MAX_HLL_LG_K && bytes[4] >= 0 && bytes[4] <= Math.max(lgK, 5));
    int mode = bytes[7] & 3;
    if (mode != 0) {
      // The coupons of a set, or the exceptions of a table.
      checkCount(header.getInt(mode == 1 ? 8 : 36), Integer.SIZE, bytes);
    }
    return Memory.wrap(bytes);
  }

  static Memory theta(byte[] bytes) {
    ByteBuffer header = header(bytes, 3);
    int longs = bytes[0] & 0x3f;
    if (bytes[1] == 4) {
      check(bytes[3] > 0 && bytes[3] < Long.SIZE && bytes[4] > 0 && bytes[4] <= Integer.BYTES);
      long count = 0;
      for (int i = 0; i < bytes[4]; i++) {
        count |= (bytes[(longs > 1 ? 16 : 8) + i] & 0xffL) << (Byte.SIZE * i);
      }
      checkCount(count, bytes[3], bytes);
    } else if (longs > 1 || bytes[1] == 1) {
      checkCount(header.getInt(8), Long.SIZE, bytes);
    }
    return Memory.wrap(bytes);
  }

  /** {@code summaryBytes} tells a sketch of doubles from one of integers. */
  static Memory tuple(byte[] bytes, int summaryBytes) {
    ByteBuffer header = header(bytes, 9);
    boolean isCompact = bytes[1] == 3 && bytes[3] == 1;
    check(isCompact && bytes[0] >= 1 && bytes[0] <= 3);
    long count = bytes[0] > 1 ? header.getInt(8) : bytes.length == Long.BYTES ? 0 : 1;
    check(
        count >= 0 && bytes.length == Long.BYTES * bytes[0] + count * (Long.BYTES + summaryBytes));
    return Memory.wrap(bytes);
  }

  static Memory kll(byte[] bytes) {
    ByteBuffer header = header(bytes, 15);
    if (bytes[0] == 5) {
      check(bytes[18] >= 1 && bytes[18] <= MAX_KLL_LEVELS);
      for (int level = 0, before = 0; level < bytes[18]; level++) {
        int start = header.getInt(20 + Integer.BYTES * level);
        check(start >= before && start <= MAX_KLL_ITEMS);
        before = start;
      }
    }
    return Memory.wrap(bytes);
  }

  static Memory frequentItems(byte[] bytes, boolean ofStrings) {
    ByteBuffer header = header(bytes, 10);
    check(bytes[4] >= 0 && bytes[4] <= bytes[3] && bytes[3] <= MAX_LG_FREQUENT_ITEMS);
    if ((bytes[0] & 0x3f) > 1) {
      int count = header.getInt(8);
      checkCount(count, Long.SIZE, bytes);
      // Each string has its length before it; they follow the header and the counts.
      for (int i = 0, at = Long.BYTES * (4 + count); ofStrings && i < count; i++) {
        checkCount(header.getInt(at), Byte.SIZE, bytes);
        at += Integer.BYTES + header.getInt(at);
      }
    }
    return Memory.wrap(bytes);
  }

  private static ByteBuffer header(byte[] bytes, int family) {
    check(bytes.length >= Long.BYTES && bytes[2] == family);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void checkCount(long count, int bitsEach, byte[] bytes) {
    check(count >= 0 && count * bitsEach <= (long) Byte.SIZE * bytes.length);
  }

  private static void check(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("The header does not describe these bytes.");
    }
  }
}
