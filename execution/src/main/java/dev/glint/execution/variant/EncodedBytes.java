package dev.glint.execution.variant;

import dev.glint.error.VariantErrors;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Slice;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes of a VARIANT that is being built, which cannot pass {@link Variant#MAX_BYTES}. */
final class EncodedBytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  byte[] array = new byte[256];
  int length;

  /** The bytes that an unsigned number needs. */
  static int widthOf(int number) {
    return number <= 0xFF ? 1 : number <= 0xFFFF ? 2 : number <= 0xFF_FFFF ? 3 : 4;
  }

  /** The eight bytes from {@code at} on, with zeros for those from {@code end} on. */
  long word(int at, int end) {
    long word = (long) LONGS.get(array, at);
    return end - at >= Long.BYTES ? word : word & (1L << 8 * (end - at)) - 1;
  }

  /** Adds room for so many bytes, and returns where it starts. */
  int extend(long bytes) {
    long needed = length + bytes;
    if (needed > Variant.MAX_BYTES) {
      throw VariantErrors.tooLarge(Variant.MAX_BYTES);
    } else if (needed + Long.BYTES > array.length) {
      array = Arrays.copyOf(array, (int) (needed + needed / 2 + Long.BYTES));
    }
    int start = length;
    length = (int) needed;
    return start;
  }

  /** Adds the low bytes of a number, the least first. */
  void add(long number, int width) {
    int at = extend(width);
    LONGS.set(array, at, number);
  }

  void setInt(int at, int number) {
    INTS.set(array, at, number);
  }

  void add(byte[] bytes, int from, int count) {
    int at = extend(count);
    System.arraycopy(bytes, from, array, at, count);
  }

  void add(Slice bytes) {
    int at = extend(bytes.length());
    Memory.copy(bytes.address(), array, at, bytes.length());
  }

  /** Moves the bytes from {@code at} on, and puts those of {@code other} before them. */
  void insert(int at, EncodedBytes other) {
    int moved = extend(other.length) - at;
    System.arraycopy(array, at, array, at + other.length, moved);
    System.arraycopy(other.array, 0, array, at, other.length);
  }
}
