package dev.glint.formats.csv;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Set;

/**
 * Numbers as people write them: with a decimal point or comma, groups of thousands, and a minus
 * sign before, after or as brackets, and perhaps a {@link NumberUnit}. Digits with a leading zero
 * are a code, and no number.
 */
final class NumberSpelling implements CellParser.Respelling {
  private static final int LONGEST = 400;
  private static final int LONGEST_WORD = 9;
  private static final Set<String> WORDS =
      Set.of("NaN", "nan", "Inf", "inf", "-Inf", "-inf", "Infinity", "-Infinity");

  private static final byte[] HUNDREDTHS = {'e', '-', '2'};

  private final char point;
  private final boolean whole;
  private final byte[] text = new byte[LONGEST + 4];
  private final NumberUnit units = new NumberUnit();
  private int length;

  NumberSpelling(char point, boolean whole) {
    this.point = point;
    this.whole = whole;
  }

  @Override
  public byte[] text() {
    return text;
  }

  @Override
  public int respell(byte[] bytes, int from, int to) {
    int bare = respellBare(bytes, from, to);
    if (bare >= 0
        || !units.split(bytes, from, to)
        || respellBare(units.number(), 0, units.numberLength()) < 0) {
      return bare;
    }
    if (!units.unit().equals(NumberUnit.PERCENT)) {
      return length;
    }
    System.arraycopy(HUNDREDTHS, 0, text, length, HUNDREDTHS.length);
    length += HUNDREDTHS.length;
    return whole ? -1 : length;
  }

  /** What the last digit of the latest number counts, such as 0.01 for 2.50. */
  double lastDigit() {
    for (int at = length - 1; at >= 0; at--) {
      if (text[at] == '.') {
        return Math.pow(10, at + 1 - length);
      }
    }
    return 1;
  }

  private int respellBare(byte[] bytes, int from, int to) {
    if (to - from > LONGEST || to == from) {
      return -1;
    }
    if (copy(bytes, from, to)) {
      return length;
    }
    if (isAscii(bytes, from, to)
        && (whole || to - from > LONGEST_WORD || (bytes[to - 1] | 0x20) < 'a')) {
      return -1;
    }
    // Full-width digits, no-break spaces and the typographic minus become ASCII.
    String written = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (!whole && WORDS.contains(written)) {
      byte[] word = (written.equals("nan") ? "NaN" : written).getBytes(StandardCharsets.UTF_8);
      System.arraycopy(word, 0, text, 0, word.length);
      return word.length;
    }
    if (isAscii(bytes, from, to)
        || written.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
      return -1;
    }
    byte[] ascii =
        Normalizer.normalize(written, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace('\u2019', '\'')
            .replace(' ', '\'')
            .getBytes(StandardCharsets.UTF_8);
    return ascii.length <= LONGEST && copy(ascii, 0, ascii.length) ? length : -1;
  }

  private boolean copy(byte[] bytes, int from, int to) {
    int at = from;
    int end = to;
    length = 0;
    if (bytes[at] == '(' && bytes[end - 1] == ')') {
      text[length++] = '-';
      at++;
      end--;
    } else if (bytes[at] == '-' || bytes[at] == '+') {
      text[length++] = bytes[at++];
    } else if (bytes[end - 1] == '-') {
      text[length++] = bytes[--end];
    }
    int signs = length;
    at = copyWholePart(bytes, at, end);
    if (at < 0 || (length > signs + 1 && text[signs] == '0')) {
      return false;
    }
    int digits = length - signs;
    if (!whole && at + 1 < end && bytes[at] == point) {
      text[length++] = '.';
      int fraction = at + 1;
      at = copyDigits(bytes, fraction, end);
      digits = at - fraction;
    }
    if (!whole && digits > 0 && at + 1 < end && (bytes[at] | 0x20) == 'e') {
      text[length++] = bytes[at++];
      if (bytes[at] == '-' || bytes[at] == '+') {
        text[length++] = bytes[at++];
      }
      // Longer exponents are past any double, and are more likely part of a hexadecimal code.
      digits = end - at > 3 ? 0 : end - at;
      at = copyDigits(bytes, at, end);
    }
    return digits > 0 && at == end;
  }

  /**
   * Copies the digits before the point, and returns where they end, or -1 if their groups are
   * irregular.
   */
  private int copyWholePart(byte[] bytes, int from, int to) {
    int at = copyDigits(bytes, from, to);
    byte mark = at < to ? bytes[at] : 0;
    if (mark != (point == '.' ? ',' : '.') && mark != '\'' && mark != ' ') {
      return at;
    }
    if (at == from || at - from > 3 || bytes[from] == '0') {
      return -1;
    }
    int lead = at - from;
    while (at < to && bytes[at] == mark) {
      int group = at + 1;
      at = copyDigits(bytes, group, to);
      // In India, all groups but the last have two digits: 12,34,567.
      boolean lakh = at - group == 2 && mark == ',' && at < to && bytes[at] == mark && lead <= 2;
      if (at - group != 3 && !lakh) {
        return -1;
      }
    }
    // Digits in threes with plain spaces are as often a telephone number, unless a fraction
    // follows.
    return mark == ' ' && at == to && whole ? -1 : at;
  }

  private int copyDigits(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      text[length++] = bytes[at++];
    }
    return at;
  }

  private static boolean isAscii(byte[] bytes, int from, int to) {
    int all = 0;
    for (int at = from; at < to; at++) {
      all |= bytes[at];
    }
    return all >= 0;
  }
}
