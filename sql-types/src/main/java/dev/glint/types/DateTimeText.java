package dev.glint.types;

import static dev.glint.types.NumberText.isDigit;

import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Dates and timestamps as CAST reads and writes them. */
public final class DateTimeText {
  /** What a parsing method gives for bad text. */
  public static final long INVALID = Long.MIN_VALUE;

  /** The most bytes that a writing method needs. */
  public static final int MAX_BYTES = 32;

  private DateTimeText() {}

  /** The days of {@code [+-]yyyy[-m[-d[ anything]]]}, or {@link #INVALID}. */
  public static long parseDate(byte[] bytes, int from, int to) {
    if (to - from == 10) {
      long days = plainDate(bytes, from);
      if (days != INVALID) {
        return days;
      }
    }
    Scanner text = new Scanner(bytes, from, to);
    long days = text.date(7);
    return days == (int) days ? days : INVALID;
  }

  public static long parseDate(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseDate(bytes, 0, bytes.length);
  }

  /**
   * The instant of a date, a date and a time, or a time today; otherwise {@link #INVALID}. A zone
   * after the seconds overrides {@code zone}.
   */
  public static long parseTimestamp(byte[] bytes, int from, int to, Zone zone) {
    long plain = plainTimestamp(bytes, from, to);
    return plain != INVALID ? zone.toInstant(plain) : new Scanner(bytes, from, to).timestamp(zone);
  }

  public static long parseTimestamp(String text, Zone zone) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseTimestamp(bytes, 0, bytes.length, zone);
  }

  /** The wall-clock time, or {@link #INVALID}. A zone in the text is checked, then ignored. */
  public static long parseTimestampNtz(byte[] bytes, int from, int to) {
    long plain = plainTimestamp(bytes, from, to);
    return plain != INVALID ? plain : new Scanner(bytes, from, to).timestamp(null);
  }

  public static long parseTimestampNtz(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseTimestampNtz(bytes, 0, bytes.length);
  }

  /** Whether the text is a valid timestamp that names its zone or offset. */
  public static boolean hasZone(byte[] bytes, int from, int to) {
    Scanner text = new Scanner(bytes, from, to);
    return text.timestamp(Zone.UTC) != INVALID && text.zoned;
  }

  /**
   * The instant meant by epoch, now, today, yesterday or tomorrow, which are valid in literals
   * only; otherwise {@link #INVALID}.
   */
  public static long parseSpecial(String text, Zone zone, long now) {
    if (text.isEmpty() || isDigit(text.charAt(0))) {
      return INVALID;
    }
    String[] words = text.strip().split("\\s+", 2);
    if (words.length == 2 && (words[0].equalsIgnoreCase("now") || Zone.find(words[1]) == null)) {
      return INVALID;
    }
    return switch (words[0].toLowerCase(Locale.ROOT)) {
      case "epoch" -> 0;
      case "now" -> now;
      case "today" -> zone.startOfDay(zone.toDate(now));
      case "yesterday" -> zone.startOfDay(zone.toDate(now) - 1);
      case "tomorrow" -> zone.startOfDay(zone.toDate(now) + 1);
      default -> INVALID;
    };
  }

  /** Negative unless both bytes are digits. */
  private static int twoDigits(byte[] bytes, int at) {
    int tens = bytes[at] - '0';
    int ones = bytes[at + 1] - '0';
    return (tens * 10 + ones) | ((tens | ones | (9 - tens) | (9 - ones)) >> 31);
  }

  /** Exactly {@code yyyy-mm-dd}. */
  private static long plainDate(byte[] bytes, int at) {
    int century = twoDigits(bytes, at);
    int yearOfCentury = twoDigits(bytes, at + 2);
    int year = century * 100 + yearOfCentury;
    int month = twoDigits(bytes, at + 5);
    int day = twoDigits(bytes, at + 8);
    boolean shaped = (century | yearOfCentury) >= 0 && bytes[at + 4] == '-' && bytes[at + 7] == '-';
    return shaped && Dates.isValid(year, month, day) ? Dates.of(year, month, day) : INVALID;
  }

  /** Exactly {@code yyyy-mm-dd hh:mm:ss[.ffffff]}, on the wall clock. */
  private static long plainTimestamp(byte[] bytes, int at, int to) {
    int length = to - at;
    if (length < 19
        || length > 26
        || (bytes[at + 10] != ' ' && bytes[at + 10] != 'T')
        || bytes[at + 13] != ':'
        || bytes[at + 16] != ':'
        || (length > 19 && bytes[at + 19] != '.')) {
      return INVALID;
    }
    long days = plainDate(bytes, at);
    long seconds =
        secondOfDay(
            twoDigits(bytes, at + 11), twoDigits(bytes, at + 14), twoDigits(bytes, at + 17));
    long fraction = 0;
    for (int i = at + 20; i < to; i++) {
      if (!isDigit(bytes[i])) {
        return INVALID;
      }
      fraction = fraction * 10 + bytes[i] - '0';
    }
    if (days == INVALID || seconds < 0) {
      return INVALID;
    }
    return days * Micros.DAY
        + seconds * Micros.SECOND
        + fraction * Decimals.powerOfTen(26 - length);
  }

  /** Negative if a field is out of its range. */
  private static int secondOfDay(int hour, int minute, int second) {
    return (hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59
        ? -1
        : hour * 3600 + minute * 60 + second;
  }

  public static String formatDate(int days) {
    byte[] out = new byte[MAX_BYTES];
    return new String(out, 0, writeDate(days, out, 0), StandardCharsets.ISO_8859_1);
  }

  /** An instant on the wall clock of a zone; pass {@link Zone#UTC} for a TIMESTAMP_NTZ. */
  public static String formatTimestamp(long micros, Zone zone) {
    byte[] out = new byte[MAX_BYTES];
    return new String(out, 0, writeTimestamp(micros, zone, out, 0), StandardCharsets.ISO_8859_1);
  }

  /** Writes {@code yyyy-mm-dd} at {@code at}, and returns the end. */
  public static int writeDate(int days, byte[] out, int at) {
    long civil = Dates.civil(days);
    int year = (int) (civil >> 9);
    if (year < 0 || year > 9999) {
      out[at++] = (byte) (year < 0 ? '-' : '+');
      year = Math.abs(year);
    }
    at = year > 9999 ? NumberText.writeLong(year, out, at) : writeDigits(year, 4, out, at);
    out[at] = '-';
    writeDigits((int) (civil >> 5) & 15, 2, out, at + 1);
    out[at + 3] = '-';
    return writeDigits((int) civil & 31, 2, out, at + 4);
  }

  /** Writes {@code yyyy-mm-dd hh:mm:ss} and any fraction at {@code at}, and returns the end. */
  public static int writeTimestamp(long micros, Zone zone, byte[] out, int at) {
    long seconds = Math.floorDiv(micros, Micros.SECOND) + zone.offsetSeconds(micros);
    int time = Math.floorMod(seconds, 86_400);
    at = writeDate((int) Math.floorDiv(seconds, 86_400), out, at);
    out[at] = ' ';
    writeDigits(time / 3600, 2, out, at + 1);
    out[at + 3] = ':';
    writeDigits(time / 60 % 60, 2, out, at + 4);
    out[at + 6] = ':';
    at = writeDigits(time % 60, 2, out, at + 7);
    int fraction = (int) Math.floorMod(micros, Micros.SECOND);
    if (fraction != 0) {
      out[at] = '.';
      at = writeDigits(fraction, 6, out, at + 1);
      while (out[at - 1] == '0') {
        at--;
      }
    }
    return at;
  }

  /** Writes a value that is not negative in {@code width} digits, and returns the end. */
  static int writeDigits(int value, int width, byte[] out, int at) {
    if (width == 2) {
      int tens = value / 10;
      out[at] = (byte) ('0' + tens);
      out[at + 1] = (byte) ('0' + value - 10 * tens);
    } else {
      NumberText.writeDigits(value, width, out, at);
    }
    return at + width;
  }

  /** Reads the spellings that are not of fixed width. */
  private static final class Scanner {
    private final byte[] bytes;
    private final int end;
    private int at;
    private boolean zoned;

    Scanner(byte[] bytes, int from, int to) {
      this.bytes = bytes;
      this.at = NumberText.trimStart(bytes, from, to);
      this.end = NumberText.trimEnd(bytes, at, to);
    }

    private boolean take(char expected) {
      if (at < end && bytes[at] == expected) {
        at++;
        return true;
      }
      return false;
    }

    /** -1 if there are too few digits or too many. */
    private int number(int fewest, int most) {
      int start = at;
      int value = 0;
      while (at < end && isDigit(bytes[at])) {
        value = value * 10 + bytes[at++] - '0';
      }
      return at - start < fewest || at - start > most ? -1 : value;
    }

    /** Stops at the end, or at the space or T that follows a day. */
    long date(int yearDigits) {
      boolean negative = !take('+') && take('-');
      int magnitude = number(4, yearDigits);
      int year = negative ? -magnitude : magnitude;
      int month = take('-') ? number(1, 2) : 1;
      boolean hasDay = take('-');
      int day = hasDay ? number(1, 2) : 1;
      boolean ended = at == end || (hasDay && (bytes[at] == ' ' || bytes[at] == 'T'));
      return magnitude >= 0 && ended && Dates.isValid(year, month, day)
          ? Dates.of(year, month, day)
          : INVALID;
    }

    /** An instant, or a wall-clock time if {@code zone} is null. */
    long timestamp(@Nullable Zone zone) {
      boolean timeOnly =
          take('T')
              || (at + 1 < end && bytes[at + 1] == ':')
              || (at + 2 < end && bytes[at + 2] == ':');
      long days = timeOnly ? 0 : date(6);
      if (days == INVALID || (timeOnly && zone == null)) {
        return INVALID;
      }
      int time = 0;
      long fraction = 0;
      if (timeOnly || take(' ') || take('T')) {
        int hour = number(1, 2);
        int minute = take(':') ? number(1, 2) : 0;
        boolean hasSecond = take(':');
        time = secondOfDay(hour, minute, hasSecond ? number(1, 2) : 0);
        if (time < 0 || (!hasSecond && at < end)) {
          return INVALID;
        }
        if (take('.')) {
          for (long unit = Micros.SECOND / 10; at < end && isDigit(bytes[at]); unit /= 10) {
            fraction += unit * (bytes[at++] - '0');
          }
        }
      }
      if (at < end) {
        Zone written = zone();
        if (written == null) {
          return INVALID;
        }
        zoned = true;
        zone = zone == null ? null : written;
      }
      if (timeOnly && zone != null) {
        days = zone.toDate(TextClock.nowMicros());
      }
      long seconds = days * 86_400 + time;
      try {
        return Micros.of(
            zone == null ? seconds : seconds - zone.offsetOfWallClock(seconds), fraction);
      } catch (ArithmeticException outOfRange) {
        return INVALID;
      }
    }

    private @Nullable Zone zone() {
      if (end - at == 1 && bytes[at] == 'Z') {
        return Zone.UTC;
      }
      if (end - at == 6 && (bytes[at] == '+' || bytes[at] == '-') && bytes[at + 3] == ':') {
        int offset = secondOfDay(twoDigits(bytes, at + 1), twoDigits(bytes, at + 4), 0);
        if (offset >= 0 && offset <= 18 * 3600) {
          return Zone.of(ZoneOffset.ofTotalSeconds(bytes[at] == '-' ? -offset : offset));
        }
      }
      return Zone.find(new String(bytes, at, end - at, StandardCharsets.UTF_8).trim());
    }
  }
}
