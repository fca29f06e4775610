package dev.glint.execution.json;

import static dev.glint.core.files.ByteWords.HIGH_BITS;
import static dev.glint.core.files.ByteWords.below;
import static dev.glint.core.files.ByteWords.repeat;

import dev.glint.core.files.ByteWords;
import dev.glint.jit.OutOfLine;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart the commonest kind of JSON record, about twice as fast as Jackson: one object of
 * scalars in strict syntax, without escapes. It gives up on anything else, valid or not, and the
 * caller then asks Jackson. Each name is expected to follow the one that it last followed.
 */
public final class FlatObjects {
  /** What a value is. An {@link #INTEGER} has at most 18 digits, and is not {@code -0}. */
  public enum Token {
    NULL,
    BOOLEAN,
    INTEGER,
    FRACTION,
    EMPTY_STRING,
    STRING
  }

  private static final int MAX_NAMES = 4096;
  private static final int FAILED = Integer.MAX_VALUE;
  private static final int LONGEST_NUMBER = 40;
  private static final int LONGEST_PAUSE = 64;

  /** A name, with its value in the last record. */
  public static final class Member {
    private final String name;
    private final byte[] quoted;
    private @Nullable Member next;
    private long record;
    private Token token = Token.NULL;
    private int from;
    private int to;

    /** The caller's own note on this name; 0 at first. */
    public int note;

    private Member(String name, byte[] quoted) {
      this.name = name;
      this.quoted = quoted;
    }

    public String name() {
      return name;
    }

    public Token token() {
      return token;
    }

    /** Where the value's text starts; that of a string is without its quotes. */
    public int from() {
      return from;
    }

    public int to() {
      return to;
    }
  }

  private final Map<String, Member> known = new HashMap<>();
  private final Member start = new Member("", new byte[0]);
  private Member[] members = new Member[16];
  private int count;
  private long records;
  private int failures;
  private int pause;

  /** Whether the bytes are exactly one such object. After several that are not, it tries fewer. */
  public boolean split(byte[] bytes, int from, int to) {
    if (pause > 0) {
      pause--;
      return false;
    }
    boolean flat = to - from > 2 && to + 8 <= bytes.length && readObject(bytes, from, to - 1);
    pause = flat ? 0 : failures / 4;
    failures = flat ? 0 : Math.min(failures + 1, 4 * LONGEST_PAUSE);
    return flat;
  }

  public int size() {
    return count;
  }

  public Member member(int index) {
    return members[index];
  }

  /** No step passes the closing brace at {@code last}, except within a string. */
  private boolean readObject(byte[] bytes, int first, int last) {
    if (bytes[first] != '{' || bytes[last] != '}') {
      return false;
    }
    count = 0;
    records++;
    Member previous = start;
    for (int at = first; at < last; at = skipSpaces(bytes, at)) {
      if (at > first && bytes[at] != ',') {
        return false;
      }
      at = skipSpaces(bytes, at + 1);
      Member member = previous.next;
      if (member == null || !startsWith(bytes, at, last, member.quoted)) {
        member = readName(bytes, at, last);
        previous.next = member;
      }
      if (member == null || member.record == records) {
        return false;
      }
      at = skipSpaces(bytes, at + member.quoted.length);
      at = bytes[at] == ':' ? readValue(bytes, skipSpaces(bytes, at + 1), last, member) : FAILED;
      if (at > last) {
        return false;
      }
      member.record = records;
      members = count < members.length ? members : Arrays.copyOf(members, 2 * count);
      members[count++] = member;
      previous = member;
    }
    return true;
  }

  private static int skipSpaces(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] == ' ') {
      at++;
    }
    return at;
  }

  private static boolean startsWith(byte[] bytes, int at, int last, byte[] prefix) {
    return prefix.length <= last - at
        && Arrays.equals(bytes, at, at + prefix.length, prefix, 0, prefix.length);
  }

  @OutOfLine
  private @Nullable Member readName(byte[] bytes, int at, int last) {
    int close = bytes[at] == '"' ? closingQuote(bytes, at + 1, last) : FAILED;
    if (close == FAILED || close - at > MAX_NAMES || known.size() == MAX_NAMES) {
      return null;
    }
    return known.computeIfAbsent(
        new String(bytes, at + 1, close - at - 1, StandardCharsets.UTF_8),
        name -> new Member(name, Arrays.copyOfRange(bytes, at, close + 1)));
  }

  /** Notes a value in its member, and returns the index after it. */
  private static int readValue(byte[] bytes, int at, int last, Member member) {
    if (bytes[at] == '"') {
      member.from = at + 1;
      member.to = closingQuote(bytes, at + 1, last);
      member.token = member.to == member.from ? Token.EMPTY_STRING : Token.STRING;
      return member.to == FAILED ? FAILED : member.to + 1;
    }
    member.from = at;
    member.to = bytes[at] <= '9' ? readNumber(bytes, at, member) : readWord(bytes, at, member);
    return member.to;
  }

  private static int readWord(byte[] bytes, int at, Member member) {
    long word = ByteWords.word(bytes, at);
    boolean isNull = (int) word == ('n' | 'u' << 8 | 'l' << 16 | 'l' << 24);
    member.token = isNull ? Token.NULL : Token.BOOLEAN;
    if (isNull || (int) word == ('t' | 'r' << 8 | 'u' << 16 | 'e' << 24)) {
      return at + 4;
    }
    return bytes[at] == 'f' && (int) (word >>> 8) == ('a' | 'l' << 8 | 's' << 16 | 'e' << 24)
        ? at + 5
        : FAILED;
  }

  private static int readNumber(byte[] bytes, int from, Member member) {
    int first = bytes[from] == '-' ? from + 1 : from;
    int whole = afterDigits(bytes, first);
    if (whole == FAILED || (bytes[first] == '0' && whole > first + 1)) {
      return FAILED;
    }
    int at = bytes[whole] == '.' ? afterDigits(bytes, whole + 1) : whole;
    if (at != FAILED && (bytes[at] | 0x20) == 'e') {
      at = afterDigits(bytes, bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1);
    }
    member.token = at == whole ? Token.INTEGER : Token.FRACTION;
    boolean unusual =
        at == whole
            ? whole - first > 18 || (first > from && bytes[first] == '0')
            : at - from > LONGEST_NUMBER;
    return unusual ? FAILED : at;
  }

  /** The index after one digit or more. */
  private static int afterDigits(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at == from ? FAILED : at;
  }

  /** Looks at eight bytes at once for a quote, a backslash or a control character. */
  private static int closingQuote(byte[] bytes, int from, int last) {
    long seen = 0;
    for (int at = from; at < last; at += 8) {
      long word = ByteWords.word(bytes, at);
      long found = below(word ^ repeat('"'), 1) | below(word ^ repeat('\\'), 1) | below(word, ' ');
      seen |= word & (found & -found) - 1;
      if (found != 0) {
        int close = at + ByteWords.firstMarked(found);
        boolean plain = close < last && bytes[close] == '"';
        return plain && ((seen & HIGH_BITS) == 0 || isUtf8(bytes, from, close)) ? close : FAILED;
      }
    }
    return FAILED;
  }

  @OutOfLine
  private static boolean isUtf8(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8).indexOf('\uFFFD') < 0;
  }
}
