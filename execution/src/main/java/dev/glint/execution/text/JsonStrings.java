package dev.glint.execution.text;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import java.util.HexFormat;

/** Writes the strings of JSON. An instance belongs to one thread. */
public final class JsonStrings {
  private byte[] scratch = new byte[64];

  /** Writes ASCII text. */
  public static void plain(String text, BytesVector out) {
    long to = out.room(text.length());
    for (int i = 0; i < text.length(); i++) {
      Memory.putByte(to + i, (byte) text.charAt(i));
    }
    out.wrote(text.length());
  }

  /** Adds UTF-8 text that lies in a buffer as a JSON string. */
  public void quote(long address, int length, BytesVector out) {
    long marks = 0;
    for (int i = 0; i < length; i += 8) {
      long found = escapeMarks(Memory.getLong(address + i));
      marks |= length - i >= 8 ? found : found & (1L << 8 * (length - i)) - 1;
    }
    if (marks == 0) {
      long to = out.room(length + 2L);
      Memory.putByte(to, (byte) '"');
      Memory.copyPadded(address, to + 1, length);
      Memory.putByte(to + 1 + length, (byte) '"');
      out.wrote(length + 2);
    } else {
      scratch = scratch.length < length ? new byte[length] : scratch;
      Memory.copy(address, scratch, 0, length);
      quote(scratch, 0, length, out);
    }
  }

  /**
   * Marks the first byte of a word that cannot stand in a string as it is, and maybe later ones.
   */
  public static long escapeMarks(long word) {
    return ByteWords.below(word ^ ByteWords.repeat('"'), 1)
        | ByteWords.below(word ^ ByteWords.repeat('\\'), 1)
        | ByteWords.below(word, ' ');
  }

  /** Adds UTF-8 text as a JSON string. */
  public static void quote(byte[] text, int from, int to, BytesVector out) {
    out.write((byte) '"');
    int plain = from;
    for (int i = from; i < to; i++) {
      if (needsEscape(text[i] & 0xFF)) {
        out.write(text, plain, i - plain);
        plain(escape(text[i]), out);
        plain = i + 1;
      }
    }
    out.write(text, plain, to - plain);
    out.write((byte) '"');
  }

  public static boolean needsEscape(int character) {
    return character < ' ' || character == '"' || character == '\\';
  }

  public static String escape(int character) {
    int known = "\"\\\b\t\n\f\r".indexOf(character);
    return known >= 0
        ? "\\" + "\"\\btnfr".charAt(known)
        : "\\u" + HexFormat.of().withUpperCase().toHexDigits((char) character);
  }
}
