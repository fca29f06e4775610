package dev.glint.functions.string;

import dev.glint.error.TextErrors;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The format of {@code to_char} and {@code to_number}, such as {@code $9,990.00MI}.
 *
 * @param text the format in capitals
 * @param opening the sign before the digits: S, MI or nothing
 * @param groups the runs of digits before the point; one that starts with 0 is padded with zeros
 * @param closing the sign after the digits: S, MI, PR or nothing
 */
record NumberFormatPattern(
    String text,
    String opening,
    boolean dollar,
    List<String> groups,
    boolean point,
    int scale,
    String closing)
    implements Serializable {
  private static final Pattern SHAPE =
      Pattern.compile("(MI|S|)(\\$?)([09,]*)(\\.?)([09]*)(MI|S|PR|)");

  /** Reads a format; a bad one is an error. */
  static NumberFormatPattern of(String format) {
    String text = format.toUpperCase(Locale.ROOT);
    String plain = text.replace('G', ',').replace('D', '.');
    check(!text.isEmpty(), "EMPTY", text, "is empty");
    check(plain.contains("0") || plain.contains("9"), "WRONG_NUM_DIGIT", text, "has no digit");
    for (String once : List.of(".", "$", "S", "MI", "PR")) {
      check(
          plain.indexOf(once) == plain.lastIndexOf(once),
          "WRONG_NUM_TOKEN",
          text,
          "has " + once + " more than once");
    }
    check(!plain.matches(".*[09].*\\$.*"), "CUR_MUST_BEFORE_DIGIT", text, "has $ after a digit");
    check(
        !plain.matches(".*\\..*,.*"),
        "THOUSANDS_SEPS_MUST_BEFORE_DEC",
        text,
        "has a thousands separator after the point");
    Matcher shape = SHAPE.matcher(plain);
    check(
        shape.matches(),
        "UNEXPECTED_TOKEN",
        text,
        "does not have the form [MI|S] [$] [0|9|,]* [.] [0|9]* [MI|S|PR]");
    List<String> groups = List.of(shape.group(3).split(",", -1));
    check(
        groups.size() == 1 || !groups.contains(""),
        "CONT_THOUSANDS_SEPS",
        text,
        "has a thousands separator without a digit on each side");
    return new NumberFormatPattern(
        text,
        shape.group(1),
        !shape.group(2).isEmpty(),
        groups,
        !shape.group(4).isEmpty(),
        shape.group(5).length(),
        shape.group(6));
  }

  private static void check(boolean holds, String subclass, String text, String fault) {
    if (!holds) {
      throw TextErrors.invalidNumberFormat(subclass, text, fault);
    }
  }

  int wholeDigits() {
    int digits = 0;
    for (String group : groups) {
      digits += group.length();
    }
    return digits;
  }

  /** The number in this format; its digits are # if they do not fit. */
  String format(BigDecimal number) {
    String plain = number.abs().stripTrailingZeros().toPlainString();
    int dot = plain.indexOf('.');
    String whole = dot < 0 ? plain : plain.substring(0, dot);
    whole = whole.equals("0") ? "" : whole;
    String fraction = dot < 0 ? "" : plain.substring(dot + 1);
    int width = wholeDigits();
    boolean fits = whole.length() <= width && fraction.length() <= scale;
    boolean negative = number.signum() < 0;

    StringBuilder result =
        new StringBuilder(sign(opening, negative))
            .append(negative && closing.equals("PR") ? "<" : "")
            .append(dollar ? "$" : "");
    appendWhole(fits ? " ".repeat(width - whole.length()) + whole : "#".repeat(width), result);
    if (point) {
      if (!result.isEmpty() && result.charAt(result.length() - 1) == ' ') {
        result.setCharAt(result.length() - 1, '0');
      }
      result
          .append(scale == 0 ? ' ' : '.')
          .append(fits ? fraction + "0".repeat(scale - fraction.length()) : "#".repeat(scale));
    }
    // The closing sign follows the last digit at once, and any spaces come after it.
    int end = result.length();
    while (end > 0 && result.charAt(end - 1) == ' ') {
      end--;
    }
    return result.insert(end, sign(closing, negative)).toString();
  }

  private static String sign(String kind, boolean negative) {
    return switch (kind) {
      case "S" -> negative ? "-" : "+";
      case "MI" -> negative ? "-" : " ";
      case "PR" -> negative ? ">" : "  ";
      default -> "";
    };
  }

  private void appendWhole(String digits, StringBuilder result) {
    int next = 0;
    for (String group : groups) {
      if (next > 0) {
        append(Character.isDigit(result.charAt(result.length() - 1)) ? ',' : ' ', result);
      }
      for (int i = 0; i < group.length(); i++) {
        char digit = digits.charAt(next++);
        append(digit == ' ' && group.startsWith("0") ? '0' : digit, result);
      }
    }
  }

  /** A space goes before an opening sign, so that the sign stays next to the digits. */
  private static void append(char character, StringBuilder result) {
    int at = result.length();
    while (character == ' ' && at > 0 && "+-<".indexOf(result.charAt(at - 1)) >= 0) {
      at--;
    }
    if (at == result.length()) {
      result.append(character);
    } else {
      result.insert(at, character);
    }
  }

  /** The number that the input spells in this format, whatever white space it has; or null. */
  @Nullable BigDecimal parse(String input) {
    char[] chars = new char[input.length() + 1];
    int length = 0;
    for (int i = 0; i < input.length(); i++) {
      char next = input.charAt(i);
      if (next != ' ' && (next < '\t' || next > '\r')) {
        chars[length++] = next;
      }
    }
    boolean bracket = chars[0] == '<';
    int at = bracket ? 1 : 0;
    boolean negative = false;
    if (isSign(opening, chars[at])) {
      negative = chars[at++] == '-';
    }
    if (dollar && chars[at++] != '$') {
      return null;
    }
    int start = at;
    while (isDigit(chars[at]) || chars[at] == ',') {
      at++;
    }
    if (!fitsGroups(chars, start, at)) {
      return null;
    }
    int decimals = 0;
    if (point && chars[at] == '.') {
      while (isDigit(chars[++at])) {
        decimals++;
      }
    }
    int end = at;
    char sign = isSign(closing, chars[at]) ? chars[at++] : '+';
    int digits = 0;
    for (int i = start; i < end; i++) {
      if (isDigit(chars[i])) {
        chars[digits++] = chars[i];
      }
    }
    if (at != length || bracket != (sign == '>') || decimals > scale || digits == 0) {
      return null;
    }
    BigDecimal number = new BigDecimal(chars, 0, digits).movePointLeft(decimals);
    return negative == (sign == '+') ? number.negate() : number;
  }

  /** Whether digits and commas fit the groups, counted from the last. */
  private boolean fitsGroups(char[] chars, int start, int end) {
    int at = end;
    for (int i = groups.size() - 1; i >= 0; i--) {
      int last = at;
      while (at > start && chars[at - 1] != ',') {
        at--;
      }
      String group = groups.get(i);
      if (group.startsWith("0") ? last - at != group.length() : last - at > group.length()) {
        return false;
      }
      at -= i > 0 && at > start ? 1 : 0;
    }
    return at == start;
  }

  private static boolean isSign(String kind, char character) {
    return switch (kind) {
      case "S" -> character == '+' || character == '-';
      case "MI" -> character == '-';
      case "PR" -> character == '>';
      default -> false;
    };
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
