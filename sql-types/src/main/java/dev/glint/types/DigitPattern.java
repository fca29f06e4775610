package dev.glint.types;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The quick way to parse by a pattern made only of punctuation and numbers of fixed width, such as
 * {@code dd/MM/yyyy HH:mm:ss.SSS}. What it cannot handle is left to the general formatter.
 */
final class DigitPattern {
  private static final String LETTERS = "yMdHmsS";

  /** The text with its punctuation in place. */
  private final byte[] template;

  /** For each byte of the text, whether a digit belongs there. */
  private final boolean[] isDigit;

  /** Where each field of {@link #LETTERS} starts, and its width, which is 0 if it is absent. */
  private final int[] starts;

  private final int[] widths;

  private DigitPattern(byte[] template, boolean[] isDigit, int[] starts, int[] widths) {
    this.template = template;
    this.isDigit = isDigit;
    this.starts = starts;
    this.widths = widths;
  }

  static @Nullable DigitPattern of(String pattern) {
    String text =
        pattern.contains("''") || pattern.indexOf('T') != pattern.lastIndexOf('T')
            ? pattern
            : pattern.replace("'T'", "T");
    boolean[] isDigit = new boolean[text.length()];
    int[] starts = new int[LETTERS.length()];
    int[] widths = new int[LETTERS.length()];
    for (int i = 0; i < text.length(); i++) {
      int field = LETTERS.indexOf(text.charAt(i));
      if (field < 0) {
        if (" -/:.,_T".indexOf(text.charAt(i)) < 0) {
          return null;
        }
        continue;
      }
      if (widths[field] == 0) {
        starts[field] = i;
      }
      if (starts[field] + widths[field]++ != i) {
        return null;
      }
      isDigit[i] = true;
    }
    for (int field = 0; field < 6; field++) {
      if (widths[field] != 0 && widths[field] != (field == 0 ? 4 : 2)) {
        return null;
      }
    }
    return widths[6] > 6
        ? null
        : new DigitPattern(text.getBytes(StandardCharsets.ISO_8859_1), isDigit, starts, widths);
  }

  /** The wall-clock time, or {@link DateTimeText#INVALID}. */
  long parse(byte[] bytes, int from, int to) {
    if (to - from != template.length) {
      return DateTimeText.INVALID;
    }
    for (int i = 0; i < template.length; i++) {
      if (isDigit[i] ? !NumberText.isDigit(bytes[from + i]) : bytes[from + i] != template[i]) {
        return DateTimeText.INVALID;
      }
    }
    int year = read(0, 1970, bytes, from);
    int month = read(1, 1, bytes, from);
    int day = read(2, 1, bytes, from);
    int hour = read(3, 0, bytes, from);
    int minute = read(4, 0, bytes, from);
    int second = read(5, 0, bytes, from);
    if (!Dates.isValid(year, month, day) || hour > 23 || minute > 59 || second > 59) {
      return DateTimeText.INVALID;
    }
    return Dates.of(year, month, day) * Micros.DAY
        + hour * Micros.HOUR
        + minute * Micros.MINUTE
        + second * Micros.SECOND
        + read(6, 0, bytes, from) * Decimals.powerOfTen(6 - widths[6]);
  }

  private int read(int field, int otherwise, byte[] bytes, int from) {
    int value = widths[field] == 0 ? otherwise : 0;
    for (int i = 0; i < widths[field]; i++) {
      value = value * 10 + bytes[from + starts[field] + i] - '0';
    }
    return value;
  }
}
