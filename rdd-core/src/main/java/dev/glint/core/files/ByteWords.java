package dev.glint.core.files;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches eight bytes at a time, in a little-endian {@code long} (SWAR). A test of a word gives
 * marks: the high bit of each byte that passes.
 */
public final class ByteWords {
  /** The marks of all eight bytes. A word has none of these bits if its bytes are ASCII. */
  public static final long HIGH_BITS = 0x8080808080808080L;

  private static final long ONES = 0x0101010101010101L;

  /** Apart, so that the tests of words off the heap set up no VarHandle. */
  private static final class Heap {
    static final VarHandle WORDS =
        MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  }

  private ByteWords() {}

  public static long word(byte[] bytes, int at) {
    return (long) Heap.WORDS.get(bytes, at);
  }

  /** The word whose bytes are all the low byte of {@code value}. */
  public static long repeat(int value) {
    return (value & 0xFF) * ONES;
  }

  /**
   * Marks every byte below a bound of at most 128. Bytes after the first such one may be marked
   * wrongly.
   */
  public static long below(long word, int bound) {
    return (word - bound * ONES) & ~word & HIGH_BITS;
  }

  /** Marks exactly the bytes that reach a bound of at most 128. The other bits are arbitrary. */
  public static long atLeast(long word, int bound) {
    return (word & ~HIGH_BITS) + (0x80 - bound) * ONES | word;
  }

  /** The index in its word of the first marked byte. */
  public static int firstMarked(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /** The index of the first CR or LF from {@code from} up to {@code limit}, or else the limit. */
  public static int lineEnd(byte[] bytes, int from, int limit) {
    int at = from;
    while (at < limit) {
      if (at + 8 <= limit) {
        long controls = below(word(bytes, at), '\r' + 1);
        if (controls == 0) {
          at += 8;
          continue;
        }
        at += firstMarked(controls);
      }
      if (bytes[at] == '\n' || bytes[at] == '\r') {
        return at;
      }
      at++;
    }
    return at;
  }

  /**
   * The length of the UTF-8 sequence of two to four bytes that starts in the low byte of {@code
   * word}, or 0 if no well-formed one does.
   */
  public static int multibyteLength(int word) {
    if ((word & 0xC0E0) == 0x80C0) {
      return (word & 0x1E) == 0 ? 0 : 2;
    }
    if ((word & 0xC0C0F0) == 0x8080E0) {
      int leading = word & 0x200F;
      // Neither overlong nor a surrogate.
      return leading == 0 || leading == 0x200D ? 0 : 3;
    }
    int plane = (word & 7) << 2 | word >> 12 & 3;
    return (word & 0xC0C0C0F8) == 0x808080F0 && plane > 0 && plane <= 16 ? 4 : 0;
  }

  public static void putWord(byte[] bytes, int at, long word) {
    Heap.WORDS.set(bytes, at, word);
  }

  /** Puts the letters of a word in upper or lower case, up to the first byte that is not ASCII. */
  public static long flipCase(long word, boolean upper) {
    // Adding these sets a byte's high bit if it is at least the first letter, or past the last.
    long fromFirst = repeat(0x80 - (upper ? 'a' : 'A'));
    long pastLast = repeat(0x7F - (upper ? 'z' : 'Z'));
    return word ^ ((word + fromFirst) & ~(word + pastLast) & HIGH_BITS) >>> 2;
  }
}
