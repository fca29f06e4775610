package dev.glint.functions.string;

import static dev.glint.core.files.ByteWords.HIGH_BITS;

import dev.glint.core.files.ByteWords;
import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Memory;

/** Counts and finds characters in UTF-8 bytes at an address, a word at a time where it can. */
final class Utf8 {

  private static final int MAX_UNCHECKED_PART = 16;

  /** Longer text is first tested for ASCII, which saves more than a wrong guess costs. */
  private static final int SHORT_TEXT = 24;

  private Utf8() {}

  static boolean isAscii(long address, int length) {
    long seen = 0;
    int i = 0;
    for (; i + 8 <= length; i += 8) {
      seen |= Memory.getLong(address + i);
    }
    return ((seen | Memory.getPartialLong(address + i, length - i)) & HIGH_BITS) == 0;
  }

  /** The bytes of the character that starts with {@code first}; a stray byte is a character. */
  static int width(byte first) {
    int unsigned = first & 0xFF;
    return unsigned < 0xC2 || unsigned > 0xF4 ? 1 : unsigned < 0xE0 ? 2 : unsigned < 0xF0 ? 3 : 4;
  }

  /** The offset after the character at {@code offset}, which is inside the text. */
  static int next(long address, int length, int offset) {
    return Math.min(length, offset + width(Memory.getByte(address + offset)));
  }

  /** The offset of the character that ends at {@code offset}, which is above 0. */
  static int previous(long address, int offset) {
    int at = offset - 1;
    while (at > 0 && (Memory.getByte(address + at) & 0xC0) == 0x80) {
      at--;
    }
    return at;
  }

  /**
   * The number of characters, without a branch on each, if the text is valid and no character
   * starts with one of the few bytes that restrict the next; otherwise -1.
   */
  private static int countIfRegular(long address, int length) {
    if (length > SHORT_TEXT && isAscii(address, length)) {
      return length;
    }
    long faults = 0;
    long owed = 0;
    int continuations = 0;
    for (int i = 0; i < length; i += 8) {
      long word = Memory.getLong(address + i) & -1L >>> 8 * Math.max(0, i + 8 - length);
      long following = word & ~(word << 1) & HIGH_BITS;
      long ofTwo = word & word << 1 & HIGH_BITS;
      long ofThree = ofTwo & word << 2;
      // 0xC0 and 0xC1, 0xE0 and 0xE1, 0xED, and all from 0xF0 on.
      faults |= ofTwo & ~((word & ByteWords.repeat(0x1E)) + ~HIGH_BITS);
      faults |=
          ofThree
              & (word << 3
                  | ~(((word ^ ByteWords.repeat(0xED)) & ByteWords.repeat(0xF)) + ~HIGH_BITS));
      faults |= following ^ (owed | ofTwo << 8 | ofThree << 16);
      owed = ofTwo >>> 56 | ofThree >>> 48;
      continuations += Long.bitCount(following);
    }
    return (faults | owed) == 0 ? length - continuations : -1;
  }

  static boolean isValid(long address, int length) {
    return countIfRegular(address, length) >= 0 || isEachValid(address, length);
  }

  private static boolean isEachValid(long address, int length) {
    for (int i = 0; i < length; ) {
      long marks = Memory.getLong(address + i) & HIGH_BITS;
      i += ByteWords.firstMarked(marks);
      if (marks != 0 && i < length) {
        int width = ByteWords.multibyteLength(Memory.getInt(address + i));
        i += width;
        if (width == 0 || i > length) {
          return false;
        }
      }
    }
    return true;
  }

  /** The character at an address, in valid text. */
  static int codePoint(long address) {
    int first = Memory.getByte(address);
    int width = width((byte) first);
    int character = width == 1 ? first : first & 0x7F >> width;
    for (int i = 1; i < width; i++) {
      character = character << 6 | Memory.getByte(address + i) & 0x3F;
    }
    return character;
  }

  static int count(long address, int length) {
    int count = countIfRegular(address, length);
    return count >= 0 ? count : countEach(address, length);
  }

  private static int countEach(long address, int length) {
    int count = 0;
    for (int i = 0; i < length; ) {
      long marks = Memory.getLong(address + i) & HIGH_BITS;
      int ascii = Math.min(ByteWords.firstMarked(marks), length - i);
      i += ascii;
      count += ascii;
      while (marks != 0 && i < length && Memory.getByte(address + i) < 0) {
        i += width(Memory.getByte(address + i));
        count++;
      }
    }
    return count;
  }

  /** The offset that lies so many characters after {@code from}, or the end of the text. */
  static int skip(long address, int length, int from, long characters) {
    int i = from;
    for (long left = characters; left > 0 && i < length; ) {
      if ((Memory.getLong(address + i) & HIGH_BITS) == 0) {
        int step = (int) Math.min(left, 8);
        i += step;
        left -= step;
      } else {
        i += width(Memory.getByte(address + i));
        left--;
      }
    }
    return Math.min(i, length);
  }

  /**
   * The first offset from {@code from} on at which the part occurs, or -1. Eight places are tested
   * at once for the part's first and last byte, which few places pass.
   */
  static int find(long address, int length, int from, long part, int partLength) {
    int last = length - partLength;
    if (partLength == 0) {
      return from <= last ? from : -1;
    }
    long firsts = ByteWords.repeat(Memory.getByte(part));
    if (partLength == 1) {
      return findByte(address, length, from, firsts);
    }
    long lasts = ByteWords.repeat(Memory.getByte(part + partLength - 1));
    long ends = address + partLength - 1;
    for (int i = from; i <= last; i += 8) {
      long differences =
          (Memory.getLong(address + i) ^ firsts) | (Memory.getLong(ends + i) ^ lasts);
      long candidates = ByteWords.below(differences, 1);
      for (; candidates != 0; candidates &= candidates - 1) {
        int at = i + ByteWords.firstMarked(candidates);
        checkBeforeComparing(partLength);
        if (at <= last && Memory.equal(address + at, part, partLength)) {
          return at;
        }
      }
    }
    return -1;
  }

  private static int findByte(long address, int length, int from, long repeated) {
    for (int i = from; i < length; i += 8) {
      long marks = ByteWords.below(Memory.getLong(address + i) ^ repeated, 1);
      if (marks != 0) {
        int at = i + ByteWords.firstMarked(marks);
        return at < length ? at : -1;
      }
    }
    return -1;
  }

  /** Lets a search be cancelled if its part is long enough for it to take quadratic time. */
  static void checkBeforeComparing(int partLength) {
    if (partLength > MAX_UNCHECKED_PART) {
      Cancellation.checkCaller();
    }
  }

  /** The last offset up to {@code from} at which the part occurs, or -1. */
  static int findBackward(long address, int length, int from, long part, int partLength) {
    for (int at = Math.min(from, length - partLength); at >= 0; at--) {
      checkBeforeComparing(partLength);
      if (Memory.equal(address + at, part, partLength)) {
        return at;
      }
    }
    return -1;
  }
}
