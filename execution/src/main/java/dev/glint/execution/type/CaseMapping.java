package dev.glint.execution.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.memory.Memory;
import dev.glint.jit.OutOfLine;
import dev.glint.types.collation.Collation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;

/**
 * A change of letter case, made on UTF-8 without decoding it. That works for regular text: valid
 * text in which each character keeps its length and does not depend on its neighbours. Other text
 * needs {@link #convert(String)}.
 */
public final class CaseMapping {
  public static final CaseMapping UPPER = new CaseMapping();
  public static final CaseMapping LOWER = new CaseMapping();

  /** To what {@code UTF8_LCASE} compares. */
  public static final CaseMapping FOLDED = new CaseMapping();

  /** To what a pattern compares under {@code UTF8_LCASE}. */
  public static final CaseMapping FOLDED_FOR_PATTERN = new CaseMapping();

  /** The result for text that is not regular; no UTF-8 has these bytes. */
  static final int IRREGULAR = -1;

  private static final int CAPITAL_SIGMA = 0x3A3;

  /** The converted bytes of each character, filled in by whichever thread meets it. */
  private int[] known = {};

  private CaseMapping() {}

  public String convert(String text) {
    if (this == UPPER) {
      return text.toUpperCase(Locale.ROOT);
    } else if (this == LOWER) {
      return text.toLowerCase(Locale.ROOT);
    } else if (this == FOLDED) {
      return Collation.foldCase(text);
    }
    int[] characters =
        text.codePoints().map(Character::toUpperCase).map(Character::toLowerCase).toArray();
    return new String(characters, 0, characters.length);
  }

  /** Converts text into a buffer, and returns whether it was regular. */
  public boolean convert(long from, int length, long to) {
    boolean upper = this == UPPER;
    for (int at = 0; at < length; ) {
      long word = Memory.getLong(from + at);
      if ((byte) word >= 0) {
        Memory.putLong(to + at, ByteWords.flipCase(word, upper));
        at += ByteWords.firstMarked(word & ByteWords.HIGH_BITS);
        continue;
      }
      int width = ByteWords.multibyteLength((int) word);
      int converted = character((int) word, width, length - at);
      if (converted == IRREGULAR) {
        return false;
      }
      Memory.putInt(to + at, converted);
      at += width;
    }
    return true;
  }

  /**
   * Eight converted bytes from an offset of a text, with zeros past its end, or {@link #IRREGULAR}.
   * The offset may lie inside a character, and the text before it must be regular.
   */
  long word(long text, int length, int offset) {
    int left = length - offset;
    long word =
        left >= 8 ? Memory.getLong(text + offset) : Memory.getPartialLong(text + offset, left);
    long others = ((word & ByteWords.HIGH_BITS) >>> 7) * 0xFF;
    long result = ByteWords.flipCase(word & ~others, this == UPPER);
    while (others != 0) {
      int first = Long.numberOfTrailingZeros(others) >>> 3;
      int at = first;
      while (at <= 0
          && at > -3
          && offset + at > 0
          && (Memory.getByte(text + offset + at) & 0xC0) == 0x80) {
        at--;
      }
      int bytes = Memory.getInt(text + offset + at);
      int width = (byte) bytes < 0 ? ByteWords.multibyteLength(bytes) : 0;
      int converted = character(bytes, width, left - at);
      if (converted == IRREGULAR || at + width <= first) {
        return IRREGULAR;
      }
      long unsigned = Integer.toUnsignedLong(converted);
      result |= at < 0 ? unsigned >>> -8 * at : unsigned << 8 * at;
      others = at + width >= 8 ? 0 : others & -1L << 8 * (at + width);
    }
    return result;
  }

  /** The converted bytes of the character that {@code bytes} start with, the first lowest. */
  private int character(int bytes, int width, int left) {
    if (width == 0 || width > left) {
      return IRREGULAR;
    }
    int character = bytes & 0x7F >> width;
    for (int i = 1; i < width; i++) {
      character = character << 6 | bytes >> 8 * i & 0x3F;
    }
    if (width == 4) {
      return Character.toUpperCase(character) == Character.toLowerCase(character)
          ? bytes
          : IRREGULAR;
    }
    int[] table = known;
    int converted = character < table.length ? table[character] : 0;
    return converted != 0 ? converted : learn(character, width);
  }

  @OutOfLine
  private int learn(int character, int width) {
    byte[] bytes = convert(Character.toString(character)).getBytes(UTF_8);
    int converted =
        bytes.length != width || (character == CAPITAL_SIGMA && this == LOWER)
            ? IRREGULAR
            : ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).order(ByteOrder.LITTLE_ENDIAN).getInt();
    int[] table = known;
    if (table.length == 0) {
      table = new int[1 << 16];
      known = table;
    }
    table[character] = converted;
    return converted;
  }
}
