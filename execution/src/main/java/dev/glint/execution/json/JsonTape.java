package dev.glint.execution.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.JsonStrings;
import dev.glint.execution.vector.BytesVector;
import dev.glint.types.Decimals;
import dev.glint.types.NumberText;
import java.util.Arrays;

/**
 * A parsed JSON document, as a flat list of its values in the order of the text. A value is named
 * by its position. The children of an array or object follow it, and a member is a string and then
 * its value. A {@link JsonScanner} fills the same tape for one document after another.
 */
public final class JsonTape {
  /** What a value is. */
  public enum Token {
    OBJECT,
    ARRAY,
    STRING,
    INTEGER,
    /** Any other number, which may be NaN or infinite. */
    FRACTION,
    TRUE,
    FALSE,
    NULL
  }

  /** The position of the first value. */
  public static final int ROOT = 0;

  /** The parent of a value at the top level. */
  static final int NONE = -1;

  /** The spare bytes after the text, which let it be read a word at a time. */
  static final int PADDING = 16;

  private static final Token[] TOKENS = Token.values();
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 64;
  private static final int FROM = 1;
  private static final int TO = 2;
  private static final int NEXT = 3;
  private static final int WIDTH = 4;

  private int[] entries = new int[32 * WIDTH];
  private int end;
  private boolean loneSurrogate;
  private byte[] text = new byte[256];
  private final byte[] digits = new byte[32];

  JsonTape() {}

  /** The position after all values; {@link #ROOT} if the document is only white space. */
  public int end() {
    return end;
  }

  public Token token(int value) {
    return TOKENS[entries[value]];
  }

  public boolean is(int value, Token token) {
    return entries[value] == token.ordinal();
  }

  public boolean isNumber(int value) {
    return is(value, Token.INTEGER) || is(value, Token.FRACTION);
  }

  boolean isContainer(int value) {
    return entries[value] <= Token.ARRAY.ordinal();
  }

  /** The position of the first element or name; {@link #next} if there is none. */
  public static int firstChild(int container) {
    return container + WIDTH;
  }

  /** The position of the value that belongs to a member's name. */
  public static int valueOf(int name) {
    return name + WIDTH;
  }

  /** The position after a value and all its children. */
  public int next(int value) {
    return entries[value + NEXT];
  }

  /** The position after the member that has this name. */
  public int nextMember(int name) {
    return next(valueOf(name));
  }

  /** The UTF-8 text of the scalars, in which strings have neither quotes nor escapes. */
  byte[] text() {
    return text;
  }

  /** Where a scalar starts in {@link #text}, or an array or object in the document. */
  int from(int value) {
    return entries[value + FROM];
  }

  int to(int value) {
    return entries[value + TO];
  }

  int length(int value) {
    return to(value) - from(value);
  }

  public String string(int scalar) {
    return new String(text, from(scalar), length(scalar), UTF_8);
  }

  /** Whether a scalar's text is exactly these bytes. */
  public boolean spells(int scalar, byte[] bytes) {
    return length(scalar) == bytes.length
        && Arrays.equals(text, from(scalar), to(scalar), bytes, 0, bytes.length);
  }

  /** Whether a value is a whole number within the range of a {@code long}. */
  boolean isLong(int value) {
    return is(value, Token.INTEGER)
        && (length(value) <= Decimals.LONG_DIGITS
            || getLong(value) != NumberText.INVALID
            || NumberText.isSmallestLong(text, from(value), to(value)));
  }

  long getLong(int value) {
    return NumberText.parseLong(text, from(value), to(value));
  }

  /** Adds a string without its quotes, or the JSON of any other value, to an unfinished value. */
  public void writeText(int value, BytesVector out) {
    if (is(value, Token.STRING)) {
      out.write(text, from(value), length(value));
    } else {
      writeJson(value, out);
    }
  }

  /**
   * Adds JSON without white space, and with numbers as Java prints them, to an unfinished value.
   */
  public void writeJson(int value, BytesVector out) {
    switch (token(value)) {
      case OBJECT, ARRAY -> writeChildren(value, out);
      case STRING -> JsonStrings.quote(text, from(value), to(value), out);
      case FRACTION -> {
        double number = NumberText.parseDouble(text, from(value), to(value));
        int length = NumberText.writeDouble(number, digits, 0);
        if (Double.isFinite(number)) {
          out.write(digits, 0, length);
        } else {
          JsonStrings.quote(digits, 0, length, out);
        }
      }
      default -> {
        int from = from(value);
        int sign = text[from] == '-' && text[from + 1] == '0' ? 1 : 0;
        out.write(text, from + sign, length(value) - sign);
      }
    }
  }

  private void writeChildren(int container, BytesVector out) {
    boolean object = is(container, Token.OBJECT);
    out.write((byte) (object ? '{' : '['));
    int count = 0;
    for (int child = firstChild(container); child < next(container); child = next(child)) {
      if (count++ > 0) {
        out.write((byte) (object && count % 2 == 0 ? ':' : ','));
      }
      writeJson(child, out);
    }
    out.write((byte) (object ? '}' : ']'));
  }

  void clear() {
    end = 0;
    loneSurrogate = false;
  }

  /** Whether a string had half a surrogate pair, which is a question mark in the {@link #text}. */
  boolean hasLoneSurrogate() {
    return loneSurrogate;
  }

  void noteLoneSurrogate() {
    loneSurrogate = true;
  }

  /** The {@link #text}, with room for so many bytes and the padding. */
  byte[] reserveText(long length) {
    if (length + PADDING > text.length) {
      text = Arrays.copyOf(text, grown(text.length, length + PADDING));
    }
    return text;
  }

  void add(Token token, int from, int to) {
    int at = end;
    if (at + WIDTH > entries.length) {
      entries = Arrays.copyOf(entries, grown(at, (long) at + WIDTH));
    }
    int[] into = entries;
    into[at] = token.ordinal();
    into[at + FROM] = from;
    into[at + TO] = to;
    into[at + NEXT] = at + WIDTH;
    end = at + WIDTH;
  }

  /** Adds an array or object, whose children come next, and returns its position. */
  int open(Token token, int from, int parent) {
    // Until it is closed, its end holds its parent.
    add(token, from, parent);
    return end - WIDTH;
  }

  /** Ends an array or object, and returns its parent. */
  int close(int container, int to) {
    int parent = to(container);
    entries[container + TO] = to;
    entries[container + NEXT] = end;
    return parent;
  }

  private static int grown(int length, long needed) {
    if (needed > MAX_LENGTH) {
      throw GeneralErrors.limitExceeded("A JSON document", "2 GB or 500 million values");
    }
    return (int) Math.min(MAX_LENGTH, Math.max(needed, length + (long) length / 2));
  }
}
