package dev.glint.types;

import dev.glint.core.files.ByteWords;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads booleans and numbers from UTF-8 text as CAST does: white space and control characters
 * around the value are ignored. Bad text gives a marker, not an exception.
 */
public final class NumberText {
  /** What a method that returns a {@code long} gives for bad text. */
  public static final long INVALID = Long.MIN_VALUE;

  private NumberText() {}

  static boolean isBlank(byte b) {
    return (b >= 0 && b <= ' ') || b == 0x7F;
  }

  static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }

  static int trimStart(byte[] bytes, int from, int to) {
    while (from < to && isBlank(bytes[from])) {
      from++;
    }
    return from;
  }

  static int trimEnd(byte[] bytes, int from, int to) {
    while (to > from && isBlank(bytes[to - 1])) {
      to--;
    }
    return to;
  }

  /** Whether the text is {@code word}, which is in lower case, in any case. */
  static boolean spells(byte[] bytes, int from, int to, String word) {
    if (to - from != word.length()) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if ((bytes[i] | 0x20) != word.charAt(i - from)) {
        return false;
      }
    }
    return true;
  }

  /** 1 for true, t, yes, y or 1; 0 for their opposites; otherwise -1. */
  public static int parseBoolean(byte[] bytes, int from, int to) {
    from = trimStart(bytes, from, to);
    to = trimEnd(bytes, from, to);
    if (to - from == 1) {
      return switch (bytes[from]) {
        case 't', 'T', 'y', 'Y', '1' -> 1;
        case 'f', 'F', 'n', 'N', '0' -> 0;
        default -> -1;
      };
    }
    if (spells(bytes, from, to, "true") || spells(bytes, from, to, "yes")) {
      return 1;
    }
    return spells(bytes, from, to, "false") || spells(bytes, from, to, "no") ? 0 : -1;
  }

  public static int parseBoolean(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseBoolean(bytes, 0, bytes.length);
  }

  /** A sign and digits, or {@link #INVALID}; see {@link #isSmallestLong} for the one ambiguity. */
  public static long parseLong(byte[] bytes, int from, int to) {
    return parseLong(bytes, from, to, false, INVALID);
  }

  public static long parseLong(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseLong(bytes, 0, bytes.length);
  }

  /** Whether {@link #parseLong} gave {@link #INVALID} because that is the value of the text. */
  public static boolean isSmallestLong(byte[] bytes, int from, int to) {
    return parseLong(bytes, from, to, false, 0) == Long.MIN_VALUE;
  }

  /**
   * A whole number, or {@code otherwise}.
   *
   * @param dropFraction whether a point and digits may follow, as they may with ANSI mode off
   */
  public static long parseLong(
      byte[] bytes, int from, int to, boolean dropFraction, long otherwise) {
    int at = trimStart(bytes, from, to);
    int end = trimEnd(bytes, at, to);
    boolean negative = at < end && bytes[at] == '-';
    if (negative || (at < end && bytes[at] == '+')) {
      at++;
    }
    if (at == end) {
      return otherwise;
    }
    // Counting downwards reaches the smallest long.
    long value = 0;
    for (; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      if (value <= Long.MIN_VALUE / 10
          && (value < Long.MIN_VALUE / 10 || digit > (negative ? 8 : 7))) {
        return otherwise;
      }
      value = value * 10 - digit;
    }
    if (at < end && dropFraction && bytes[at] == '.') {
      do {
        at++;
      } while (at < end && isDigit(bytes[at]));
    }
    return at < end ? otherwise : negative ? value : -value;
  }

  /** The nearest double, or NaN for bad text; {@link #isNaN} tells that from the text "NaN". */
  public static double parseDouble(byte[] bytes, int from, int to) {
    double value = PlainDoubles.parse(bytes, from, to);
    return Double.isNaN(value) ? parseUnusual(bytes, from, to, false) : value;
  }

  public static double parseDouble(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseDouble(bytes, 0, bytes.length);
  }

  /** As {@link #parseDouble}, for the nearest float. */
  public static float parseFloat(byte[] bytes, int from, int to) {
    double value = PlainDoubles.parse(bytes, from, to);
    // Rounding twice is harmless unless the double lies halfway between two floats.
    boolean halfway = (Double.doubleToRawLongBits(value) & 0x1FFF_FFFF) == 0x1000_0000;
    if (value == 0 || (!halfway && Math.abs(value) >= Float.MIN_NORMAL)) {
      return (float) value;
    }
    return (float) parseUnusual(bytes, from, to, true);
  }

  /** Whether the text spells NaN. */
  public static boolean isNaN(byte[] bytes, int from, int to) {
    from = trimStart(bytes, from, to);
    to = trimEnd(bytes, from, to);
    if (to - from == 4 && (bytes[from] == '-' || bytes[from] == '+')) {
      return bytes[from + 1] == 'N' && bytes[from + 2] == 'a' && bytes[from + 3] == 'N';
    }
    return spells(bytes, from, to, "nan");
  }

  /** Integers and dates may have DEL characters around them, but numbers with fractions may not. */
  private static boolean hasDelete(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] == 0x7F) {
        return true;
      }
    }
    return false;
  }

  private static double parseUnusual(byte[] bytes, int from, int to, boolean single) {
    if (hasDelete(bytes, from, to)) {
      return Double.NaN;
    }
    from = trimStart(bytes, from, to);
    to = trimEnd(bytes, from, to);
    int first = from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
    if (spells(bytes, first, to, "inf") || spells(bytes, first, to, "infinity")) {
      return bytes[from] == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (first == to || !(isDigit(bytes[first]) || bytes[first] == '.')) {
      return Double.NaN;
    }
    // Java also reads a suffix and hexadecimal. An exception costs too much to meet on every row.
    boolean hexadecimal = first + 1 < to && (bytes[first + 1] | 0x20) == 'x';
    int last = bytes[to - 1] | 0x20;
    if (!hexadecimal && !isNumeral(bytes, from, last == 'd' || last == 'f' ? to - 1 : to)) {
      return Double.NaN;
    }
    String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    try {
      return single ? Float.parseFloat(text) : Double.parseDouble(text);
    } catch (NumberFormatException malformed) {
      return Double.NaN;
    }
  }

  /** Whether the text is a sign, digits with at most one point, and an optional exponent. */
  private static boolean isNumeral(byte[] bytes, int at, int to) {
    if (at < to && (bytes[at] == '-' || bytes[at] == '+')) {
      at++;
    }
    int digits = 0;
    int points = 0;
    for (; at < to && (isDigit(bytes[at]) || bytes[at] == '.'); at++) {
      if (bytes[at] == '.') {
        points++;
      } else {
        digits++;
      }
    }
    if (digits > 0 && at + 1 < to && (bytes[at] | 0x20) == 'e') {
      at += at + 2 < to && (bytes[at + 1] == '-' || bytes[at + 1] == '+') ? 2 : 1;
      while (at < to && isDigit(bytes[at])) {
        at++;
      }
    }
    return at == to && digits > 0 && points <= 1;
  }

  /**
   * The unscaled value, rounded half up to {@code scale}. It is {@link #INVALID} if the text is bad
   * or needs more than {@code precision} digits, or more than 18: for a wider type, try this first
   * and then {@link #parseBigDecimal}.
   */
  public static long parseDecimal(byte[] bytes, int from, int to, int precision, int scale) {
    long limit = Decimals.powerOfTen(Math.min(precision, Decimals.LONG_DIGITS));
    boolean negative = from < to && bytes[from] == '-';
    int first = negative ? from + 1 : from;
    int point = -1;
    long value = 0;
    int at = first;
    if (to - first <= Decimals.LONG_DIGITS) {
      for (; at < to; at++) {
        int digit = bytes[at] - '0';
        if (digit >= 0 && digit <= 9) {
          value = value * 10 + digit;
        } else if (bytes[at] == '.' && point < 0) {
          point = at;
        } else {
          break;
        }
      }
    }
    if (at == to && to - first > (point < 0 ? 0 : 1) && scale <= Decimals.LONG_DIGITS) {
      int missing = scale - (point < 0 ? 0 : to - point - 1);
      if (missing < 0) {
        value = Decimals.divideHalfUp(value, Decimals.powerOfTen(-missing));
      } else if (missing > 0) {
        if (value >= Decimals.powerOfTen(Decimals.LONG_DIGITS - missing)) {
          return INVALID;
        }
        value *= Decimals.powerOfTen(missing);
      }
      return value >= limit ? INVALID : negative ? -value : value;
    }
    BigDecimal exact = parseBigDecimal(bytes, from, to);
    BigDecimal fitted =
        exact == null
            ? null
            : Decimals.fit(exact, Math.min(precision, Decimals.LONG_DIGITS), scale);
    return fitted == null ? INVALID : fitted.unscaledValue().longValue();
  }

  /** The exact value, or null for bad text. {@link Decimals#fit} brings it to a type. */
  public static @Nullable BigDecimal parseBigDecimal(byte[] bytes, int from, int to) {
    int start = trimStart(bytes, from, to);
    int end = trimEnd(bytes, start, to);
    boolean otherScript = start < end && bytes[end - 1] < 0;
    if (!otherScript && !isNumeral(bytes, start, end)) {
      return null;
    }
    try {
      return new BigDecimal(new String(bytes, from, to - from, StandardCharsets.UTF_8).trim());
    } catch (NumberFormatException malformed) {
      return null;
    }
  }

  public static @Nullable BigDecimal parseBigDecimal(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return parseBigDecimal(bytes, 0, bytes.length);
  }

  /** Writes a number at {@code at}, in at most 20 bytes, and returns the end. */
  public static int writeLong(long value, byte[] out, int at) {
    return writeDecimal(value, 0, out, at);
  }

  /** Writes a decimal without an exponent, in at most 41 bytes, and returns the end. */
  public static int writeDecimal(long unscaled, int scale, byte[] out, int at) {
    if (unscaled < 0) {
      out[at++] = '-';
    }
    // Unsigned, so that the smallest long has one too.
    long absolute = Math.abs(unscaled);
    int digits =
        Math.min((64 - Long.numberOfLeadingZeros(absolute)) * 1233 >>> 12, Decimals.LONG_DIGITS);
    digits += Long.compareUnsigned(absolute, Decimals.powerOfTen(digits)) >= 0 ? 1 : 0;
    int whole = Math.max(digits - scale, 1);
    if (scale > 0) {
      out[at + whole] = '.';
      absolute = writeDigits(absolute, scale, out, at + whole + 1);
    }
    writeDigits(absolute, whole, out, at);
    return at + whole + (scale > 0 ? scale + 1 : 0);
  }

  /** Writes the last {@code width} digits of a value up to 2^63, and returns those before them. */
  static long writeDigits(long value, int width, byte[] out, int at) {
    long rest = value;
    int end = at + width;
    for (; end - at >= 8; end -= 8) {
      long shorter = (rest >>> 1) / 50_000_000;
      ByteWords.putWord(out, end - 8, eightDigits(rest - shorter * 100_000_000));
      rest = shorter;
    }
    for (; end - at >= 2; end -= 2) {
      long shorter = (rest >>> 1) / 50;
      int pair = (int) (rest - shorter * 100);
      int tens = pair * 103 >>> 10;
      out[end - 2] = (byte) ('0' + tens);
      out[end - 1] = (byte) ('0' + pair - 10 * tens);
      rest = shorter;
    }
    if (end > at) {
      long shorter = (rest >>> 1) / 5;
      out[at] = (byte) ('0' + rest - shorter * 10);
      rest = shorter;
    }
    return rest;
  }

  /** The text of a value below 10^8 as a word: it is halved thrice, with all parts in one step. */
  private static long eightDigits(long value) {
    long upper = value / 10_000;
    long fours = upper | (value - upper * 10_000) << 32;
    long hundreds = fours * 5243 >>> 19 & 0x0000007F0000007FL;
    long pairs = hundreds | (fours - hundreds * 100) << 16;
    long tens = pairs * 103 >>> 10 & 0x000F000F000F000FL;
    return (tens | (pairs - tens * 10) << 8) + ByteWords.repeat('0');
  }

  /** Writes a double as {@link Double#toString} does, in at most 32 bytes, and returns the end. */
  public static int writeDouble(double value, byte[] out, int at) {
    // Most doubles were decimals of a few digits, and those are the digits that they print as.
    long unscaled = Math.round(value * 1e8);
    if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7 && (double) unscaled / 1e8 == value) {
      int end = writeDecimal(unscaled, 8, out, at);
      while (out[end - 1] == '0' && out[end - 2] != '.') {
        end--;
      }
      return end;
    }
    byte[] text = Double.toString(value).getBytes(StandardCharsets.ISO_8859_1);
    System.arraycopy(text, 0, out, at, text.length);
    return at + text.length;
  }
}
