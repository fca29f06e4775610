package dev.glint.formats.jdbc;

import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a table as the user wrote it, with any quotes.
 *
 * @param qualifier all before the last part, with its dot
 */
record TableName(String qualifier, String name) {
  private static final String PART =
      "(?:\"(?:[^\"]|\"\")+\"|`(?:[^`]|``)+`|\\[[^]]+]|[^\\s.\"`\\[(]+)";
  private static final Pattern NAME =
      Pattern.compile("((?:" + PART + "\\s*\\.\\s*)*)(" + PART + ")");

  /** Null if the text is no name, such as a query in parentheses. */
  static @Nullable TableName parse(String text) {
    Matcher parts = NAME.matcher(text.strip());
    return parts.matches() ? new TableName(parts.group(1), parts.group(2)) : null;
  }

  /** The last part, without its quotes. */
  String unquoted() {
    String quote = name.substring(name.length() - 1);
    return "\"`[".indexOf(name.charAt(0)) < 0
        ? name
        : name.substring(1, name.length() - 1).replace(quote + quote, quote);
  }

  /** An unused name in the same schema, short enough for any database. */
  TableName sibling(String purpose) {
    String unique = HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
    return new TableName(qualifier, "glint_" + purpose + "_" + unique);
  }

  @Override
  public String toString() {
    return qualifier + name;
  }
}
