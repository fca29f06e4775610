package dev.glint.session.state;

import dev.glint.error.SessionErrors;
import dev.glint.types.Zone;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * One line of the table of {@link SparkSettings}.
 *
 * @param fallback the value while it is not set, or null for none
 * @param values the name of a kind of value, or the words that it takes, or empty for any text
 */
public record SparkSetting(
    String key, Role role, @Nullable String fallback, String values, String description) {
  /** What becomes of a value. */
  public enum Role {
    /** It has the effect that it has in Spark. */
    USED,
    /** Only the default is accepted, since other values would change results and are not built. */
    FIXED,
    /** It changes no result. */
    UNUSED,
    /** It changes no result, and cannot be given to a running session. */
    STATIC
  }

  static SparkSetting parse(String line) {
    String[] cells = (line + "\t\t\t").split("\t", -1);
    return new SparkSetting(
        cells[0],
        Role.valueOf(cells[1].toUpperCase(Locale.ROOT)),
        cells[2].equals("-") ? null : cells[2],
        cells[3],
        cells[4]);
  }

  /** Refuses a value that the setting cannot take. */
  void check(String value) {
    String expected = unmetDemand(value.strip());
    if (expected != null) {
      throw SessionErrors.invalidSetting(key, value, expected);
    }
    if (role == Role.FIXED && !value.strip().equalsIgnoreCase(fallback)) {
      throw SessionErrors.unsupportedSetting(key, value, fallback);
    }
  }

  private @Nullable String unmetDemand(String value) {
    return switch (values) {
      case "" -> null;
      case "boolean" -> isOneOf(value, "true,false") ? null : "true or false";
      case "integer" -> value.matches("-?\\d{1,18}") ? null : "a whole number";
      case "count" -> value.matches("[1-9]\\d{0,8}") ? null : "a whole number above 0";
      case "zone" -> Zone.find(value) != null ? null : "a zone such as UTC, Europe/Oslo or +01:00";
      case "regex" -> isPattern(value) ? null : "a regular expression";
      default -> isOneOf(value, values) ? null : values.replace(",", " or ");
    };
  }

  private static boolean isOneOf(String value, String words) {
    return Arrays.asList(words.toUpperCase(Locale.ROOT).split(",", -1))
        .contains(value.toUpperCase(Locale.ROOT));
  }

  private static boolean isPattern(String value) {
    try {
      Pattern.compile(value);
      return true;
    } catch (PatternSyntaxException e) {
      return false;
    }
  }
}
