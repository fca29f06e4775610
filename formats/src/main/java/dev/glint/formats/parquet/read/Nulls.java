package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.parquet.encoding.Bitmap;

/**
 * Moves values apart to make room for the NULLs between them: in place, from the back, and without
 * a branch for each row. A NULL row gets a neighbour's value.
 */
final class Nulls {
  private Nulls() {}

  /** Gives a vector of the values alone a row for each bit of {@code validity}. */
  static void spread(FlatVector vector, Bitmap validity) {
    int rows = validity.size();
    int values = vector.size();
    long bits = validity.address();
    if (vector instanceof FixedVector fixed) {
      long spare = fixed.extend(rows - values);
      Memory.putLong(spare, 0);
      Memory.putLong(spare + 8, 0);
      switch (fixed.layout().width()) {
        case 4 -> spread32(fixed.address(), values, bits, rows);
        case 8 -> spread64(fixed.address(), values, bits, rows);
        default -> spreadAny(fixed.address(), fixed.layout().width(), values, bits, rows);
      }
    } else {
      BytesVector bytes = (BytesVector) vector;
      bytes.room(0);
      // Moving the start of each row makes the NULL ones empty.
      Memory.putInt(
          bytes.extendOffsets(rows - values) + 4L * (rows - values - 1), bytes.dataLength());
      spread32(bytes.offsetsAddress(), values, bits, rows);
    }
    long to = vector.writableValidity();
    int whole = rows >>> 6 << 3;
    Memory.copy(bits, to, whole);
    if ((rows & 63) != 0) {
      Memory.putLong(to + whole, Memory.getLong(bits + whole) | -1L << rows);
    }
  }

  /** The same for indices, of which the NULL ones become {@code nullIndex}. */
  static void spread(int[] indices, int values, Bitmap validity, int nullIndex) {
    long bits = validity.address();
    int left = values;
    for (int end = validity.size(); end > left; end = end - 1 & -64) {
      int start = end - 1 & -64;
      long word = Memory.getLong(bits + (start >>> 3)) << -end;
      for (int row = end - 1; row >= start; row--) {
        int present = (int) (word >> 63);
        left += present;
        indices[row] = indices[left] & present | nullIndex & ~present;
        word <<= 1;
      }
    }
  }

  private static void spread32(long address, int values, long bits, int rows) {
    long left = values;
    for (int end = rows; end > left; end = end - 1 & -64) {
      int start = end - 1 & -64;
      long word = Memory.getLong(bits + (start >>> 3)) << -end;
      for (int row = end - 1; row >= start; row--) {
        left += word >> 63;
        Memory.putInt(address + 4L * row, Memory.getInt(address + 4 * left));
        word <<= 1;
      }
    }
  }

  private static void spread64(long address, int values, long bits, int rows) {
    long left = values;
    for (int end = rows; end > left; end = end - 1 & -64) {
      int start = end - 1 & -64;
      long word = Memory.getLong(bits + (start >>> 3)) << -end;
      for (int row = end - 1; row >= start; row--) {
        left += word >> 63;
        Memory.putLong(address + 8L * row, Memory.getLong(address + 8 * left));
        word <<= 1;
      }
    }
  }

  private static void spreadAny(long address, int width, int values, long bits, int rows) {
    long left = values;
    for (int row = rows - 1; row >= left; row--) {
      left -= Memory.getByte(bits + (row >>> 3)) >>> (row & 7) & 1;
      long from = address + left * width;
      long to = address + (long) row * width;
      switch (width) {
        case 1 -> Memory.putByte(to, Memory.getByte(from));
        case 2 -> Memory.putShort(to, Memory.getShort(from));
        default -> Memory.copyPadded(from, to, 16);
      }
    }
  }
}
