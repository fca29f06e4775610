package dev.glint.functions.string;

import dev.glint.execution.memory.Memory;
import java.util.Arrays;
import java.util.BitSet;

/** The characters that one step of a regular expression takes, found by their first UTF-8 byte. */
final class CharacterSet {
  private static final byte NO = 0;
  private static final byte YES = 1;

  /** The character must be decoded to tell. */
  private static final byte MAYBE = 2;

  private static final int FIRST_LEADING_BYTE = 0xC2;

  private final BitSet listed;
  private final boolean negated;
  private final byte[] byFirstByte = new byte[256];

  /** The listed code points, which are all in the basic plane, or all others. */
  CharacterSet(BitSet listed, boolean negated) {
    this.listed = listed;
    this.negated = negated;
    for (int first = 0; first < 0x80; first++) {
      byFirstByte[first] = listed.get(first) != negated ? YES : NO;
    }
    // A continuation byte is only met within a character that has been taken.
    Arrays.fill(byFirstByte, 0x80, FIRST_LEADING_BYTE, YES);
    Arrays.fill(byFirstByte, FIRST_LEADING_BYTE, 256, negated ? YES : NO);
    for (int first = FIRST_LEADING_BYTE; first < 0xF0; first++) {
      int bits = first < 0xE0 ? 6 : 12;
      int lowest = (first & (first < 0xE0 ? 0x1F : 0xF)) << bits;
      int next = listed.nextSetBit(Math.max(lowest, first < 0xE0 ? 0x80 : 0x800));
      byFirstByte[first] = next >= 0 && next < lowest + (1 << bits) ? MAYBE : byFirstByte[first];
    }
  }

  boolean mayStartWith(int first) {
    return byFirstByte[first] != NO && (first < 0x80 || first >= FIRST_LEADING_BYTE);
  }

  /** Whether it holds the character at an address. */
  boolean contains(long address) {
    byte answer = byFirstByte[Memory.getByte(address) & 0xFF];
    return answer == YES || (answer == MAYBE && listed.get(Utf8.codePoint(address)) != negated);
  }

  /** The offset of the first character from {@code from} on that it lacks, or else the length. */
  int span(long address, int from, int length) {
    int at = from;
    while (at < length && contains(address + at)) {
      at++;
    }
    return at;
  }
}
