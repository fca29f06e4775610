package dev.glint.error;

import dev.glint.core.fs.Locations;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hides secrets in what is shown: settings, options and properties by Spark's rules and settings,
 * and the keys and passwords in SQL text, plans and errors.
 */
public final class Redaction implements Serializable {
  private static final long serialVersionUID = 1;

  public static final String HIDDEN = "*********(redacted)";

  private static final String SECRET_KEY = "spark.redaction.regex";
  private static final String OPTION_KEY = "spark.sql.redaction.options.regex";
  private static final String TEXT_KEY = "spark.sql.redaction.string.regex";
  private static final String CORE_TEXT_KEY = "spark.redaction.string.regex";

  /** The keys of file systems that Spark's own pattern misses, such as that of an Azure account. */
  private static final Pattern STORAGE_KEY = Pattern.compile("(?i)fs\\..*\\b(key|sas)\\b");

  /** The same for the settings of catalogs. */
  private static final String CATALOG_KEY =
      "(?i)spark\\.sql\\.catalog\\.[^.]+\\.(header\\..*|.*(credential|key|sas|connection-string|pwd).*)";

  /** With Spark's defaults. */
  public static final Redaction DEFAULT = new Redaction(Map.of(), Set.of());

  private final String secretRegex;
  private final String optionRegex;
  private final @Nullable String textRegex;
  private final Set<String> substituted;

  /**
   * @param substituted the secrets that variables have put into SQL text; it may grow
   */
  public Redaction(Map<String, String> settings, Set<String> substituted) {
    this.secretRegex = settings.getOrDefault(SECRET_KEY, "(?i)secret|password|token|access[.]?key");
    this.optionRegex = settings.getOrDefault(OPTION_KEY, "(?i)url");
    this.textRegex = settings.getOrDefault(TEXT_KEY, settings.get(CORE_TEXT_KEY));
    this.substituted = substituted;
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

  /** A plan, or other text, without secret variables and what the user has called secret. */
  public String text(String text) {
    return replace(text, found -> Matcher.quoteReplacement(HIDDEN));
  }

  /** SQL text of the same length, with stars in place of the characters of its secrets. */
  public String sql(String sql) {
    return replace(SecretLiterals.mask(sql, this), found -> stars(found.group()));
  }

  /**
   * A stored query without the keys of its ciphers. If it had any it no longer parses, so that it
   * cannot be run again with another key by mistake.
   */
  public String definition(String sql) {
    return SecretLiterals.withoutKeys(sql, this);
  }

  private String replace(String given, Function<MatchResult, String> replacement) {
    String text = Locations.withoutSecrets(given);
    if (substituted.isEmpty() && textRegex == null) {
      return text;
    }
    String shown = text;
    for (String secret :
        substituted.stream().sorted(Comparator.comparingInt(String::length).reversed()).toList()) {
      shown = Pattern.compile(secret, Pattern.LITERAL).matcher(shown).replaceAll(replacement);
    }
    return textRegex == null
        ? shown
        : Pattern.compile(textRegex).matcher(shown).replaceAll(replacement);
  }

  /** Whether a variable's name is that of a password, a token or the like. */
  public boolean namesSecret(String name) {
    return secrets().matcher(name).find();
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

  /** Whether the value of a setting, option or property must not be shown. */
  public boolean isSecret(String key, String value) {
    return (key.contains("fs.") && STORAGE_KEY.matcher(key).find())
        || (key.startsWith("spark.sql.catalog.")
            && (key.matches(CATALOG_KEY)
                || (key.endsWith(".uri") && value.matches("(?s).*[@?;].*"))))
        || Stream.of(secrets(), Pattern.compile(optionRegex))
            .anyMatch(pattern -> pattern.matcher(key).find() || pattern.matcher(value).find());
  }

  /** What is found in the name of a secret. */
  Pattern secrets() {
    return Pattern.compile(secretRegex);
  }

  private static String stars(String secret) {
    return Stream.of(secret.split("\n", -1))
        .map(line -> "*".repeat(line.length()))
        .collect(Collectors.joining("\n"));
  }
}
