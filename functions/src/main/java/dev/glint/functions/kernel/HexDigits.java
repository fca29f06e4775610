package dev.glint.functions.kernel;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import java.util.HexFormat;

/** Writes and reads hexadecimal digits, eight at a time where it can. */
public final class HexDigits {
  private HexDigits() {}

  /** Appends two digits for each byte at an address. */
  public static void appendBytes(long address, int length, boolean upper, BytesVector out) {
    long to = out.room(2L * length);
    for (int i = 0; i < length; i += 4) {
      Memory.putLong(to + 2L * i, digits(Memory.getInt(address + i), upper));
    }
    out.wrote(2 * length);
    out.endValue();
  }

  /** Appends a number in capitals, without leading zeros. */
  public static void appendNumber(long value, BytesVector out) {
    int zeros = Long.numberOfLeadingZeros(value | 1) / 4;
    long bytes = Long.reverseBytes(value << 4 * zeros);
    long to = out.room(16);
    Memory.putLong(to, digits((int) bytes, true));
    Memory.putLong(to + 8, digits((int) (bytes >>> 32), true));
    out.wrote(16 - zeros);
    out.endValue();
  }

  /** The digits of four bytes, both in the order of memory. */
  private static long digits(int bytes, boolean upper) {
    long spread = Integer.toUnsignedLong(bytes);
    spread = (spread | spread << 16) & 0x0000FFFF0000FFFFL;
    spread = (spread | spread << 8) & 0x00FF00FF00FF00FFL;
    long nibbles = (spread >>> 4 | spread << 8) & ByteWords.repeat(15);
    long letters = (nibbles + ByteWords.repeat(6)) >>> 4 & ByteWords.repeat(1);
    return nibbles + ByteWords.repeat('0') + letters * ((upper ? 'A' : 'a') - '0' - 10);
  }

  /**
   * Appends the bytes that digits spell, where an odd digit out is the first; or appends nothing
   * and returns false, if there is another character.
   */
  public static boolean appendParsed(long address, int length, BytesVector out) {
    int odd = length & 1;
    long to = out.room(length / 2 + odd);
    int value = 0;
    for (int i = 0; i < length; i++) {
      int digit = Memory.getByte(address + i);
      if (!HexFormat.isHexDigit(digit)) {
        return false;
      }
      value = value << 4 | (digit & 15) + 9 * (digit >> 6);
      Memory.putByte(to + ((i + odd) >> 1), (byte) value);
    }
    out.wrote(length / 2 + odd);
    out.endValue();
    return true;
  }
}
