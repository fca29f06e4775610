package dev.glint.types;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.TimeType;

/** The values of TIME, which are nanoseconds since midnight, and their text. */
public final class TimesOfDay {
  public static final long MICROSECOND = 1000;
  public static final long SECOND = Micros.SECOND * MICROSECOND;
  public static final long DAY = Micros.DAY * MICROSECOND;

  /** The most bytes that {@link #write} writes. */
  public static final int MAX_BYTES = 18;

  private static final long INVALID = DateTimeText.INVALID;

  private TimesOfDay() {}

  public static boolean isValid(long nanos) {
    return nanos >= 0 && nanos < DAY;
  }

  /** The nanoseconds between neighbouring values of a type. */
  public static long step(DataType type) {
    return Decimals.powerOfTen(TimeType.MAX_PRECISION - ((TimeType) type).precision());
  }

  /** Drops the digits that a type lacks. {@link DateTimeText#INVALID} stays as it is. */
  public static long truncate(long nanos, DataType type) {
    return nanos == INVALID ? INVALID : nanos - nanos % step(type);
  }

  /** A literal has six digits, or more if it is written with more. */
  public static TimeType literalType(String text) {
    int point = text.indexOf('.');
    int end = point + 1;
    while (point >= 0 && end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return new TimeType(
        Math.min(Math.max(end - point - 1, TimeType.DEFAULT_PRECISION), TimeType.MAX_PRECISION));
  }

  public static long parse(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return parse(bytes, 0, bytes.length);
  }

  /**
   * The time of {@code [T]h:m[:s[.digits]] [AM|PM]} or {@code Th}, or {@link DateTimeText#INVALID}.
   */
  public static long parse(byte[] text, int from, int to) {
    int start = from;
    while (start < to && isBlank(text[start])) {
      start++;
    }
    int end = trimmed(text, start, to);
    int half = end - start > 2 && (text[end - 1] | 0x20) == 'm' ? text[end - 2] | 0x20 : 0;
    if (half != 'a' && half != 'p') {
      return parseClock(text, start, end);
    }
    long time = parseClock(text, start, trimmed(text, start, end - 2));
    long hour = DAY / 24;
    return time < hour || time >= 13 * hour
        ? INVALID
        : time % (DAY / 2) + (half == 'p' ? DAY / 2 : 0);
  }

  private static long parseClock(byte[] text, int from, int to) {
    boolean marked = from < to && text[from] == 'T';
    int at = marked ? from + 1 : from;
    long seconds = 0;
    for (int field = 0; field < 3; field++) {
      if (field > 0 && at == to && (field == 2 || marked)) {
        seconds *= 60;
        continue;
      } else if (field > 0 && (at == to || text[at++] != ':')) {
        return INVALID;
      }
      int first = at;
      int value = 0;
      while (at < to && at < first + 2 && isDigit(text[at])) {
        value = 10 * value + text[at++] - '0';
      }
      if (at == first || value >= (field == 0 ? 24 : 60)) {
        return INVALID;
      }
      seconds = 60 * seconds + value;
    }
    if (at < to && text[at++] != '.') {
      return INVALID;
    }
    long nanos = seconds * SECOND;
    for (long place = SECOND / 10; at < to; at++, place /= 10) {
      if (!isDigit(text[at])) {
        return INVALID;
      }
      nanos += place * (text[at] - '0');
    }
    return nanos;
  }

  private static int trimmed(byte[] text, int from, int to) {
    int end = to;
    while (end > from && isBlank(text[end - 1])) {
      end--;
    }
    return end;
  }

  private static boolean isBlank(byte character) {
    return (character & 0xFF) <= ' ' || character == 0x7F;
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  public static String format(long nanos) {
    byte[] text = new byte[MAX_BYTES];
    return new String(text, 0, write(nanos, text, 0), UTF_8);
  }

  /** Writes {@code HH:mm:ss} and any fraction, without trailing zeros, and returns the end. */
  public static int write(long nanos, byte[] out, int from) {
    int seconds = (int) (nanos / SECOND);
    writeField(seconds / 3600, out, from);
    out[from + 2] = ':';
    writeField(seconds / 60 % 60, out, from + 3);
    out[from + 5] = ':';
    writeField(seconds % 60, out, from + 6);
    int at = from + 8;
    long fraction = nanos % SECOND;
    if (fraction > 0) {
      out[at++] = '.';
    }
    for (; fraction > 0; fraction = fraction * 10 % SECOND) {
      out[at++] = (byte) ('0' + fraction * 10 / SECOND);
    }
    return at;
  }

  private static void writeField(int value, byte[] out, int at) {
    out[at] = (byte) ('0' + value / 10);
    out[at + 1] = (byte) ('0' + value % 10);
  }
}
