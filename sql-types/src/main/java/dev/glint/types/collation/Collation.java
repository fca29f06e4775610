package dev.glint.types.collation;

import java.io.Serializable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which strings are equal, and in what order they come.
 *
 * @param base {@code UTF8_BINARY}, {@code UTF8_LCASE} or a locale
 * @param trims whether spaces at the end are ignored
 */
public record Collation(String base, boolean ignoresCase, boolean ignoresAccents, boolean trims)
    implements Serializable {
  public static final Collation BINARY = new Collation("UTF8_BINARY", false, false, false);
  public static final Collation LOWER_CASE = new Collation("UTF8_LCASE", true, false, false);

  /** That of a string made from strings of different collations, which cannot be compared. */
  public static final Collation INDETERMINATE = new Collation("null", false, false, false);

  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?<core>UTF8_BINARY|UTF8_LCASE)|(?<locale>UNICODE|[a-z]{2,3}(?:_[a-z]{4})?(?:_[a-z]{3})?)"
              + "(?<options>_C[IS](?:_A[IS])?|_A[IS](?:_C[IS])?|))(?<trim>_RTRIM)?",
          Pattern.CASE_INSENSITIVE);

  /**
   * The collation of a name, or null if it is ill-formed. The locale is kept as written, and not
   * looked up.
   */
  public static @Nullable Collation parse(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    boolean trims = parts.group("trim") != null;
    if (parts.group("core") != null) {
      String base = parts.group("core").toUpperCase(Locale.ROOT);
      return new Collation(base, base.equals(LOWER_CASE.base), false, trims);
    }
    String options = parts.group("options").toUpperCase(Locale.ROOT);
    return new Collation(
        parts.group("locale"), options.contains("CI"), options.contains("AI"), trims);
  }

  /** The name in its shortest spelling. */
  public String name() {
    return base
        + (isLocale() && ignoresCase ? "_CI" : "")
        + (ignoresAccents ? "_AI" : "")
        + (trims ? "_RTRIM" : "");
  }

  public String qualifiedName() {
    return equals(INDETERMINATE) ? base : "SYSTEM.BUILTIN." + name();
  }

  public boolean isLocale() {
    return !base.startsWith("UTF8_") && !equals(INDETERMINATE);
  }

  public boolean isLowerCase() {
    return base.equals(LOWER_CASE.base);
  }

  /**
   * What {@code UTF8_LCASE} compares: each character in lower case, whatever its neighbours. So
   * both small sigmas are one letter.
   */
  public static String foldCase(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int character = text.codePointAt(i);
      i += Character.charCount(character);
      switch (character) {
        case 'İ' -> folded.append("İ".toLowerCase(Locale.ROOT));
        case 'ς' -> folded.append('σ');
        default -> folded.appendCodePoint(Character.toLowerCase(character));
      }
    }
    return folded.toString();
  }

  @Override
  public String toString() {
    return name();
  }
}
