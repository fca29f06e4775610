package dev.glint.execution.memory;

import dev.glint.error.GeneralErrors;
import dev.glint.jit.OutOfLine;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.util.Objects;
import sun.misc.Unsafe;

/**
 * Unchecked, little-endian access to raw addresses; the only class that touches {@code Unsafe}.
 * Callers check bounds once a batch. Every {@link Buffer} is followed by {@link Buffer#PADDING}
 * spare bytes, which lets the methods on short runs work a word at a time.
 */
@SuppressWarnings("removal") // Its successor, the foreign memory API, is not in JDK 17.
public final class Memory {
  private static final Unsafe UNSAFE = unsafe();
  private static final long BYTES = Unsafe.ARRAY_BYTE_BASE_OFFSET;
  private static final long CHARS = Unsafe.ARRAY_CHAR_BASE_OFFSET;
  private static final long INTS = Unsafe.ARRAY_INT_BASE_OFFSET;
  private static final long LONGS = Unsafe.ARRAY_LONG_BASE_OFFSET;

  private Memory() {}

  /** Fails with advice if the JDK denies access to memory, before a library fails obscurely. */
  public static void checkAccess() {
    try {
      UNSAFE.getByte(new byte[1], BYTES);
    } catch (UnsupportedOperationException denied) {
      throw GeneralErrors.unsafeDenied();
    }
  }

  /** Where the bytes of a direct buffer start, for as long as the buffer is reachable. */
  public static long addressOf(ByteBuffer direct) {
    return UNSAFE.getLong(direct, addressField());
  }

  @SuppressWarnings("deprecation")
  private static long addressField() {
    try {
      return UNSAFE.objectFieldOffset(java.nio.Buffer.class.getDeclaredField("address"));
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException("This JDK's buffers have no address", e);
    }
  }

  private static Unsafe unsafe() {
    try {
      Field field = Unsafe.class.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      return (Unsafe) field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Glint needs the jdk.unsupported module", e);
    }
  }

  public static byte getByte(long address) {
    return UNSAFE.getByte(address);
  }

  public static short getShort(long address) {
    return UNSAFE.getShort(address);
  }

  public static int getInt(long address) {
    return UNSAFE.getInt(address);
  }

  public static long getLong(long address) {
    return UNSAFE.getLong(address);
  }

  public static float getFloat(long address) {
    return UNSAFE.getFloat(address);
  }

  public static double getDouble(long address) {
    return UNSAFE.getDouble(address);
  }

  public static void putByte(long address, byte value) {
    UNSAFE.putByte(address, value);
  }

  public static void putShort(long address, short value) {
    UNSAFE.putShort(address, value);
  }

  public static void putInt(long address, int value) {
    UNSAFE.putInt(address, value);
  }

  public static void putLong(long address, long value) {
    UNSAFE.putLong(address, value);
  }

  public static void putFloat(long address, float value) {
    UNSAFE.putFloat(address, value);
  }

  public static void putDouble(long address, double value) {
    UNSAFE.putDouble(address, value);
  }

  /**
   * An element of an array of signed integers that are 1, 2, 4 or 8 bytes wide, without a branch on
   * the width.
   */
  public static long getInteger(long address, int width, int index) {
    int unused = 64 - 8 * width;
    return UNSAFE.getLong(address + (long) width * index) << unused >> unused;
  }

  /** An element of an array, for an index whose bounds the JIT cannot prove. */
  public static long getElement(long[] array, long index) {
    return UNSAFE.getLong(array, LONGS + 8 * index);
  }

  /** See {@link #getElement}. */
  public static void putElement(int[] array, int index, int value) {
    UNSAFE.putInt(array, INTS + 4L * index, value);
  }

  /** Whether a bit is set in the bitmap at {@code address}. */
  public static boolean getBit(long address, int index) {
    return (UNSAFE.getByte(address + (index >>> 3)) >>> (index & 7) & 1) != 0;
  }

  @OutOfLine
  public static void fill(long address, long length, byte value) {
    UNSAFE.setMemory(address, length, value);
  }

  @OutOfLine
  public static void copy(long from, long to, long length) {
    UNSAFE.copyMemory(from, to, length);
  }

  @OutOfLine
  public static void copy(byte[] from, int offset, long to, int length) {
    Objects.checkFromIndexSize(offset, length, from.length);
    UNSAFE.copyMemory(from, BYTES + offset, null, to, length);
  }

  @OutOfLine
  public static void copy(long from, byte[] to, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, to.length);
    UNSAFE.copyMemory(null, from, to, BYTES + offset, length);
  }

  @OutOfLine
  public static void copy(int[] from, int index, long to, int count) {
    Objects.checkFromIndexSize(index, count, from.length);
    UNSAFE.copyMemory(from, INTS + 4L * index, null, to, 4L * count);
  }

  @OutOfLine
  public static void copy(long from, int[] to, int index, int count) {
    Objects.checkFromIndexSize(index, count, to.length);
    UNSAFE.copyMemory(null, from, to, INTS + 4L * index, 4L * count);
  }

  @OutOfLine
  public static void copy(long[] from, int index, long to, int count) {
    Objects.checkFromIndexSize(index, count, from.length);
    UNSAFE.copyMemory(from, LONGS + 8L * index, null, to, 8L * count);
  }

  @OutOfLine
  public static void copy(long from, long[] to, int index, int count) {
    Objects.checkFromIndexSize(index, count, to.length);
    UNSAFE.copyMemory(null, from, to, LONGS + 8L * index, 8L * count);
  }

  /** Copies the first {@code count} integers to the bytes from {@code offset} on. */
  @OutOfLine
  public static void copy(int[] from, byte[] to, int offset, int count) {
    Objects.checkFromIndexSize(0, count, from.length);
    Objects.checkFromIndexSize(offset, 4L * count, to.length);
    UNSAFE.copyMemory(from, INTS, to, BYTES + offset, 4L * count);
  }

  /** Reads {@code count} integers from the bytes from {@code offset} on. */
  @OutOfLine
  public static void copy(byte[] from, int offset, int[] to, int count) {
    Objects.checkFromIndexSize(offset, 4L * count, from.length);
    Objects.checkFromIndexSize(0, count, to.length);
    UNSAFE.copyMemory(from, BYTES + offset, to, INTS, 4L * count);
  }

  /** Stores each of a word's eight bytes as a character. */
  public static void putChars(long word, char[] to, int index) {
    Objects.checkFromIndexSize(index, Long.BYTES, to.length);
    UNSAFE.putLong(to, CHARS + 2L * index, spread(word & 0xffffffffL));
    UNSAFE.putLong(to, CHARS + 2L * index + 8, spread(word >>> 32));
  }

  private static long spread(long fourBytes) {
    long pairs = (fourBytes | fourBytes << 16) & 0x0000ffff0000ffffL;
    return (pairs | pairs << 8) & 0x00ff00ff00ff00ffL;
  }

  /** Copies to the end of a buffer's contents, reading and writing up to 16 bytes too many. */
  public static void copyPadded(long from, long to, int length) {
    UNSAFE.putLong(to, UNSAFE.getLong(from));
    UNSAFE.putLong(to + 8, UNSAFE.getLong(from + 8));
    if (length > 16) {
      if (length > 96) {
        UNSAFE.copyMemory(from, to, length);
        return;
      }
      // A loop of this shape is not unrolled, which would only cost at so few rounds.
      int last = length - 16;
      int at = 0;
      do {
        at = Math.min(at + 16, last);
        UNSAFE.putLong(to + at, UNSAFE.getLong(from + at));
        UNSAFE.putLong(to + at + 8, UNSAFE.getLong(from + at + 8));
      } while (at != last);
    }
  }

  /**
   * The first {@code length} (0 to 7) bytes at an address, as a word whose other bytes are zero.
   */
  public static long getPartialLong(long address, int length) {
    return UNSAFE.getLong(address) & ((1L << (length << 3)) - 1);
  }

  /** Of the first two words of a run of up to 16 bytes, the bits that are part of it. */
  public static long firstWordMask(int length) {
    int half = 4 * Math.min(length, 8);
    return ~(-1L << half << half);
  }

  /** See {@link #firstWordMask}. */
  public static long secondWordMask(int length) {
    int half = 4 * Math.max(length, 8) - 32;
    return ~(-1L << half << half);
  }

  /** Short runs are compared without a branch on their length, which is seldom predictable. */
  public static boolean equal(long left, long right, int length) {
    if (length <= 16) {
      return (difference(left, right, 0) & firstWordMask(length)
              | difference(left, right, 8) & secondWordMask(length))
          == 0;
    }
    int last = length - 16;
    for (int at = 0; ; at = Math.min(at + 16, last)) {
      if ((difference(left, right, at) | difference(left, right, at + 8L)) != 0) {
        return false;
      } else if (at == last) {
        return true;
      }
    }
  }

  private static long difference(long left, long right, long at) {
    return UNSAFE.getLong(left + at) ^ UNSAFE.getLong(right + at);
  }

  /** Orders two runs of unsigned bytes. */
  public static int compare(long left, int leftLength, long right, int rightLength) {
    int length = Math.min(leftLength, rightLength);
    for (int i = 0; i < length; i += 8) {
      long difference = UNSAFE.getLong(left + i) ^ UNSAFE.getLong(right + i);
      if (difference != 0) {
        int at = i + (Long.numberOfTrailingZeros(difference) >>> 3);
        if (at < length) {
          return (UNSAFE.getByte(left + at) & 0xFF) - (UNSAFE.getByte(right + at) & 0xFF);
        }
      }
    }
    return leftLength - rightLength;
  }
}
