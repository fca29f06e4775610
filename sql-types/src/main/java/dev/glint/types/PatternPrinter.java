package dev.glint.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The quick way to print by a pattern of numbers, English names and plain text, such as {@code EEE,
 * d MMM yyyy h:mm a}. Other patterns and years are left to the general formatter.
 */
final class PatternPrinter {
  private static final String[] MONTHS =
      "January February March April May June July August September October November December"
          .split(" ");
  private static final String[] DAYS =
      "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
  private static final int LONGEST_FIELD = 9;
  private static final int SHORT_NAME = 3;

  /** A letter that is repeated {@code count} times, or plain text if that is 0. */
  private record Field(char letter, int count) {}

  private final Field[] fields;

  private PatternPrinter(List<Field> fields) {
    this.fields = fields.toArray(new Field[0]);
  }

  /** Null unless it can print the pattern, which is valid. */
  static @Nullable PatternPrinter of(String pattern) {
    List<Field> fields = new ArrayList<>();
    boolean quoted = false;
    for (int at = 0, end; at < pattern.length(); at = end) {
      char letter = pattern.charAt(at);
      end = at + 1;
      if (letter >= 0x80 || pattern.startsWith("''", at)) {
        return null;
      } else if (letter == '\'') {
        quoted = !quoted;
      } else if (quoted || !(Character.isLetter(letter) || letter == '[' || letter == ']')) {
        fields.add(new Field(letter, 0));
      } else if (pattern.startsWith("XXX", at) && !pattern.startsWith("XXXX", at)) {
        end = at + 3;
        fields.add(new Field(letter, 3));
      } else if ("yMdEHhmsSa".indexOf(letter) < 0) {
        return null;
      } else {
        while (end < pattern.length() && pattern.charAt(end) == letter) {
          end++;
        }
        fields.add(new Field(letter, end - at));
      }
    }
    return new PatternPrinter(fields);
  }

  /** The microseconds of the finest unit that it shows, and at most a day. */
  long resolution() {
    long finest = Micros.DAY;
    for (Field field : fields) {
      finest =
          Math.min(
              finest,
              switch (field.count == 0 ? 'd' : field.letter) {
                case 'H', 'h', 'a' -> Micros.HOUR;
                case 'm' -> Micros.MINUTE;
                case 's' -> Micros.SECOND;
                case 'S' -> 1;
                default -> Micros.DAY;
              });
    }
    return finest;
  }

  int maxLength() {
    return LONGEST_FIELD * fields.length;
  }

  /**
   * Writes the text and returns its length, or -1 if the year is not from 1 to 9999, or if it would
   * show an offset that has seconds.
   */
  int print(long instant, int offsetSeconds, byte[] out) {
    long wallClock = instant + offsetSeconds * Micros.SECOND;
    int days = Micros.date(wallClock);
    long civil = Dates.civil(days);
    int year = (int) (civil >> Dates.YEAR_SHIFT);
    if (year < 1 || year > 9999) {
      return -1;
    }
    int month = (int) (civil >> Dates.MONTH_SHIFT) & 15;
    long time = wallClock - days * Micros.DAY;
    int second = (int) (time / Micros.SECOND);
    int at = 0;
    for (Field field : fields) {
      int count = field.count;
      if (count == 0) {
        out[at++] = (byte) field.letter;
        continue;
      } else if (field.letter == 'X' && offsetSeconds % 60 != 0) {
        return -1;
      }
      at =
          switch (field.letter) {
            case 'X' -> offset(offsetSeconds / 60, out, at);
            case 'y' -> number(count == 2 ? year % 100 : year, count, out, at);
            case 'M' ->
                count < SHORT_NAME
                    ? number(month, count, out, at)
                    : name(MONTHS[month - 1], count, out, at);
            case 'd' -> number((int) civil & 31, count, out, at);
            case 'E' -> name(DAYS[Dates.weekday(days)], count, out, at);
            case 'H' -> number(second / 3600, count, out, at);
            case 'h' -> number((second / 3600 + 11) % 12 + 1, count, out, at);
            case 'm' -> number(second / 60 % 60, count, out, at);
            case 's' -> number(second % 60, count, out, at);
            case 'S' ->
                number(
                    (int) (time % Micros.SECOND * 1000 / Decimals.powerOfTen(9 - count)),
                    count,
                    out,
                    at);
            default -> name(second < 12 * 3600 ? "AM" : "PM", SHORT_NAME + 1, out, at);
          };
    }
    return at;
  }

  private static int number(int value, int fewestDigits, byte[] out, int at) {
    return value < Decimals.powerOfTen(fewestDigits)
        ? DateTimeText.writeDigits(value, fewestDigits, out, at)
        : NumberText.writeLong(value, out, at);
  }

  private static int offset(int minutes, byte[] out, int at) {
    out[at] = (byte) (minutes == 0 ? 'Z' : minutes < 0 ? '-' : '+');
    if (minutes == 0) {
      return at + 1;
    }
    int colon = number(Math.abs(minutes) / 60, 2, out, at + 1);
    out[colon] = ':';
    return number(Math.abs(minutes) % 60, 2, out, colon + 1);
  }

  private static int name(String name, int count, byte[] out, int at) {
    int length = count > SHORT_NAME ? name.length() : SHORT_NAME;
    for (int i = 0; i < length; i++) {
      out[at + i] = (byte) name.charAt(i);
    }
    return at + length;
  }
}
