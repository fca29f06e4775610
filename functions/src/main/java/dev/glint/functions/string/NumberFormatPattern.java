package dev.glint.functions.string;

import static java.util.Objects.requireNonNullElse;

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
    return groups.stream().mapToInt(String::length).sum();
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
    return result
        .insert(result.toString().stripTrailing().length(), sign(closing, negative))
        .toString();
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
    result.insert(at, character);
  }

  /** The pattern of the inputs, without their white space, that {@link #parse} looks at. */
  Pattern inputShape() {
    return Pattern.compile(
        "(<?)("
            + signShape(opening)
            + ")"
            + (dollar ? "\\$" : "")
            + "([0-9,]*)"
            + (point ? "(?:\\.([0-9]*))?" : "()")
            + "("
            + signShape(closing)
            + ")");
  }

  private static String signShape(String kind) {
    return switch (kind) {
      case "S" -> "[+-]?";
      case "MI" -> "-?";
      case "PR" -> ">?";
      default -> "";
    };
  }

  /** The number that the input spells in this format, or null. */
  @Nullable BigDecimal parse(String input, Pattern inputShape) {
    Matcher parts = inputShape.matcher(new CancellableText(input.replaceAll("\\s", "")));
    if (!parts.matches() || parts.group(1).equals("<") != parts.group(5).equals(">")) {
      return null;
    }
    String[] runs = parts.group(3).split(",", -1);
    String whole = String.join("", runs);
    String fraction = requireNonNullElse(parts.group(4), "");
    if (runs.length > groups.size() || fraction.length() > scale || (whole + fraction).isEmpty()) {
      return null;
    }
    for (int back = 1; back <= groups.size(); back++) {
      String group = groups.get(groups.size() - back);
      int digits = back <= runs.length ? runs[runs.length - back].length() : 0;
      if (group.startsWith("0") ? digits != group.length() : digits > group.length()) {
        return null;
      }
    }
    boolean negative =
        parts.group(2).equals("-") != (parts.group(5).equals("-") || parts.group(5).equals(">"));
    return new BigDecimal((negative ? "-0" : "0") + whole + "." + fraction);
  }
}
