package dev.glint.execution.json;

import static dev.glint.core.files.ByteWords.HIGH_BITS;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.json.JsonTape.Token;
import dev.glint.execution.text.JsonStrings;
import dev.glint.jit.OutOfLine;
import java.util.HexFormat;

/**
 * Parses one value in the syntax of RFC 8259 where it lies in a tape's text, several times as fast
 * as Jackson. It gives up on anything else, valid in some dialect or not. A zero byte follows the
 * document, and no step passes it.
 */
final class StrictJson {
  private static final int FAILED = -1;

  /** Jackson has limits for longer numbers and names. */
  private static final int LONGEST_NUMBER = 500;

  private static final int LONGEST_NAME = 10_000;

  private StrictJson() {}

  /** Whether the text is exactly one value. It decodes escapes in place, also if it then fails. */
  @OutOfLine
  static boolean parse(JsonTape tape, int length) {
    byte[] text = tape.text();
    text[length] = 0;
    tape.clear();
    int open = JsonTape.NONE;
    int depth = 0;
    boolean inObject = false;
    for (int at = 0; ; at++) {
      at = skipSpace(text, at);
      if (inObject && (at = name(tape, text, at)) == FAILED) {
        return false;
      }
      byte first = text[at];
      if (first == '{' || first == '[') {
        if (++depth > JsonSyntax.MAX_LEVELS) {
          return false;
        }
        inObject = first == '{';
        open = tape.open(inObject ? Token.OBJECT : Token.ARRAY, at, open);
        if (text[skipSpace(text, at + 1)] != (inObject ? '}' : ']')) {
          continue;
        }
        at++;
      } else {
        at =
            first == '"'
                ? string(tape, text, at + 1)
                : first <= '9' ? number(tape, text, at) : word(tape, text, at);
        if (at == FAILED) {
          return false;
        }
      }
      for (at = skipSpace(text, at);
          depth > 0 && text[at] == (inObject ? '}' : ']');
          at = skipSpace(text, at)) {
        open = tape.close(open, ++at);
        inObject = --depth > 0 && tape.is(open, Token.OBJECT);
      }
      if (depth == 0 || text[at] != ',') {
        return depth == 0 && at == length;
      }
    }
  }

  private static int skipSpace(byte[] text, int from) {
    int at = from;
    for (byte next;
        (next = text[at]) <= ' '
            && (next == ' ' || next == '\n' || next == '\t' || next == '\r'); ) {
      at++;
    }
    return at;
  }

  /** Reads a member's name and colon, and returns where its value starts. */
  private static int name(JsonTape tape, byte[] text, int from) {
    int at = text[from] == '"' ? string(tape, text, from + 1) : FAILED;
    if (at == FAILED || at - from > LONGEST_NAME) {
      return FAILED;
    }
    at = skipSpace(text, at);
    return text[at] == ':' ? skipSpace(text, at + 1) : FAILED;
  }

  private static int string(JsonTape tape, byte[] text, int from) {
    int at = plainEnd(text, from);
    if (text[at] != '"') {
      return unusualString(tape, text, from, at);
    }
    tape.add(Token.STRING, from, at);
    return at + 1;
  }

  /** The index of the first quote, backslash, control character or byte beyond ASCII. */
  private static int plainEnd(byte[] text, int from) {
    for (int at = from; ; at += 8) {
      long word = ByteWords.word(text, at);
      long found = JsonStrings.escapeMarks(word) | word & HIGH_BITS;
      if (found != 0) {
        return at + ByteWords.firstMarked(found);
      }
    }
  }

  /** Goes on with a string from its first byte that is not plain. */
  @OutOfLine
  private static int unusualString(JsonTape tape, byte[] text, int from, int unusual) {
    int to = unusual;
    int at = unusual;
    while (text[at] != '"') {
      int length;
      if (text[at] != '\\') {
        length = ByteWords.multibyteLength((int) ByteWords.word(text, at));
        if (length == 0) {
          return FAILED;
        }
      } else {
        int character = escaped(text, at);
        if (character == FAILED) {
          return FAILED;
        }
        at += text[at + 1] != 'u' ? 2 : Character.isBmpCodePoint(character) ? 6 : 12;
        to = encode(character, text, to);
        length = 0;
      }
      int end = plainEnd(text, at + length);
      if (to < at) {
        System.arraycopy(text, at, text, to, end - at);
      }
      to += end - at;
      at = end;
    }
    tape.add(Token.STRING, from, to);
    return at + 1;
  }

  /** The code point of an escape, or of the two that spell a surrogate pair. */
  private static int escaped(byte[] text, int at) {
    if (text[at + 1] != 'u') {
      int known = "\"\\/btnfr".indexOf(text[at + 1]);
      return known < 0 ? FAILED : "\"\\/\b\t\n\f\r".charAt(known);
    }
    int unit = codeUnit(text, at);
    if (unit == FAILED || !Character.isSurrogate((char) unit)) {
      return unit;
    }
    char low = (char) codeUnit(text, at + 6);
    return Character.isSurrogatePair((char) unit, low)
        ? Character.toCodePoint((char) unit, low)
        : FAILED;
  }

  private static int codeUnit(byte[] text, int at) {
    int unit = text[at] == '\\' && text[at + 1] == 'u' ? 0 : FAILED;
    for (int i = at + 2; i < at + 6 && unit != FAILED; i++) {
      unit = HexFormat.isHexDigit(text[i]) ? unit << 4 | HexFormat.fromHexDigit(text[i]) : FAILED;
    }
    return unit;
  }

  /** Writes a code point in UTF-8, and returns the index after it. */
  private static int encode(int character, byte[] text, int at) {
    int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text[at] = (byte) (more == 0 ? character : 0xFF80 >> more | character >> 6 * more);
    for (int i = 1; i <= more; i++) {
      text[at + i] = (byte) (0x80 | character >> 6 * (more - i) & 0x3F);
    }
    return at + more + 1;
  }

  private static int word(JsonTape tape, byte[] text, int at) {
    long word = ByteWords.word(text, at);
    boolean isNull = (int) word == ('n' | 'u' << 8 | 'l' << 16 | 'l' << 24);
    if (isNull || (int) word == ('t' | 'r' << 8 | 'u' << 16 | 'e' << 24)) {
      tape.add(isNull ? Token.NULL : Token.TRUE, at, at + 4);
      return at + 4;
    }
    tape.add(Token.FALSE, at, at + 5);
    return text[at] == 'f' && (int) (word >>> 8) == ('a' | 'l' << 8 | 's' << 16 | 'e' << 24)
        ? at + 5
        : FAILED;
  }

  private static int number(JsonTape tape, byte[] text, int from) {
    int first = text[from] == '-' ? from + 1 : from;
    int whole = afterDigits(text, first);
    if (whole == FAILED || (text[first] == '0' && whole > first + 1)) {
      return FAILED;
    }
    int at = text[whole] == '.' ? afterDigits(text, whole + 1) : whole;
    if (at != FAILED && (text[at] | 0x20) == 'e') {
      at = afterDigits(text, text[at + 1] == '-' || text[at + 1] == '+' ? at + 2 : at + 1);
    }
    tape.add(at == whole ? Token.INTEGER : Token.FRACTION, from, at);
    return at - from > LONGEST_NUMBER ? FAILED : at;
  }

  /** The index after one digit or more. */
  private static int afterDigits(byte[] text, int from) {
    int at = from;
    while (text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at == from ? FAILED : at;
  }
}
