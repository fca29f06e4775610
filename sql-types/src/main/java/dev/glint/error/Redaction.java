package dev.glint.error;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Hides secrets in what is shown: settings, options and properties by Spark's rules and settings,
 * and the keys and passwords in SQL text, plans and errors.
 */
public final class Redaction {
  public static final String HIDDEN = "*********(redacted)";

  private static final String SECRET_KEY = "spark.redaction.regex";
  private static final String OPTION_KEY = "spark.sql.redaction.options.regex";
  private static final String TEXT_KEY = "spark.sql.redaction.string.regex";
  private static final String CORE_TEXT_KEY = "spark.redaction.string.regex";

  /** With Spark's defaults. */
  public static final Redaction DEFAULT = new Redaction(Map.of());

  private final Map<String, String> settings;

  public Redaction(Map<String, String> settings) {
    this.settings = settings;
  }

  /** The value of a setting, option or property as it may be shown. */
  public String value(String key, String value) {
    return isSecret(key, value) ? HIDDEN : value;
  }

  /** The pairs as they may be shown, in the order of their keys. */
  public Map<String, String> pairs(Map<String, String> pairs) {
    Map<String, String> shown = new TreeMap<>(pairs);
    shown.replaceAll(this::value);
    return shown;
  }

  /** A plan, or other text, without what the user has said is secret in any text. */
  public String text(String text) {
    String regex = settings.getOrDefault(TEXT_KEY, settings.get(CORE_TEXT_KEY));
    return regex == null ? text : text.replaceAll(regex, Matcher.quoteReplacement(HIDDEN));
  }

  /** SQL text with stars in place of the characters of its secrets. */
  public String sql(String sql) {
    return text(SecretLiterals.mask(sql, this));
  }

  /** Whether an argument of a function is a key. */
  public static boolean hidesArgument(String function, int position) {
    return position == 1 && (function.endsWith("aes_encrypt") || function.endsWith("aes_decrypt"));
  }

  /**
   * A column's name, or a message. Where it spells out a call with a key, the call is cut short.
   */
  public static String name(String name) {
    return name.contains("aes_")
        ? name.replaceAll("(aes_(?:en|de)crypt)\\((?!\\.\\.\\.\\)).*\\)", "$1(...)")
        : name;
  }

  private boolean isSecret(String key, String value) {
    return Stream.of(secrets(), Pattern.compile(settings.getOrDefault(OPTION_KEY, "(?i)url")))
        .anyMatch(pattern -> pattern.matcher(key).find() || pattern.matcher(value).find());
  }

  /** What is found in the name of a secret. */
  Pattern secrets() {
    return Pattern.compile(
        settings.getOrDefault(SECRET_KEY, "(?i)secret|password|token|access[.]?key"));
  }
}
