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
final class NullSpacing {
  private NullSpacing() {}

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
        case 4 -> spreadPairs(fixed.address(), values, bits, rows);
        case 8 -> spread64(fixed.address(), values, bits, rows);
        default -> spreadAny(fixed.address(), fixed.layout().width(), values, bits, rows);
      }
    } else {
      BytesVector bytes = (BytesVector) vector;
      bytes.room(0);
      // Moving the start of each row makes the NULL ones empty.
      Memory.putInt(
          bytes.extendOffsets(rows - values) + 4L * (rows - values - 1), bytes.dataLength());
      spreadSingly(bytes.offsetsAddress(), values, bits, rows, 0);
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

  /**
   * Moves two rows as one word: whichever of them are NULL, the word that starts at the last value
   * up to the first row is right.
   */
  private static void spreadPairs(long address, int values, long bits, int rows) {
    int end = rows & -8;
    long last = address + 4L * spreadSingly(address, values, bits, rows, end) - 4;
    for (; end >= 8 && last >= address + 32; end -= 8) {
      int present = Memory.getByte(bits + (end >>> 3) - 1) & 0xFF;
      long to = address + 4L * end - 32;
      Memory.putLong(to + 24, Memory.getLong(last - 4L * (present >>> 7)));
      Memory.putLong(to + 16, Memory.getLong(last - 4L * Integer.bitCount(present >>> 5)));
      Memory.putLong(to + 8, Memory.getLong(last - 4L * Integer.bitCount(present >>> 3)));
      Memory.putLong(to, Memory.getLong(last - 4L * Integer.bitCount(present >>> 1)));
      last -= 4L * Integer.bitCount(present);
    }
    spreadSingly(address, (int) (last + 4 - address >> 2), bits, end, 0);
  }

  /**
   * Moves the 32-bit rows from {@code to} up to {@code from}; a NULL one gets the next value.
   * Returns how many values are left.
   */
  private static int spreadSingly(long address, int values, long bits, int from, int to) {
    int left = values;
    for (int row = from - 1; row >= to; row--) {
      left -= Memory.getByte(bits + (row >>> 3)) >>> (row & 7) & 1;
      Memory.putInt(address + 4L * row, Memory.getInt(address + 4L * left));
    }
    return left;
  }

  private static void spread64(long address, int values, long bits, int rows) {
    long left = values;
    for (int row = rows - 1; row >= (rows & -8); row--) {
      left -= Memory.getByte(bits + (row >>> 3)) >>> (row & 7) & 1;
      Memory.putLong(address + 8L * row, Memory.getLong(address + 8 * left));
    }
    for (long start = (rows & -8) - 8L; start >= 0; start -= 8) {
      long present = Memory.getByte(bits + (start >>> 3)) & 0xFF;
      left -= Long.bitCount(present);
      long from = address + 8 * left;
      long to = address + 8 * start;
      move(from, present & 0x7F, to + 56);
      move(from, present & 0x3F, to + 48);
      move(from, present & 0x1F, to + 40);
      move(from, present & 0xF, to + 32);
      move(from, present & 7, to + 24);
      move(from, present & 3, to + 16);
      move(from, present & 1, to + 8);
      move(from, 0, to);
    }
  }

  private static void move(long values, long presentBefore, long to) {
    Memory.putLong(to, Memory.getLong(values + 8L * Long.bitCount(presentBefore)));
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
