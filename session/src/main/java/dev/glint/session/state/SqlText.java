package dev.glint.session.state;

import dev.glint.error.Origin;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.types.StringLiteral;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Spells names and strings in SQL that Glint writes, so that they are read back as they are. */
public final class SqlText {
  private static final Pattern PLAIN_NAME =
      Pattern.compile("(?i)(?!(from|select|table|values|with)$)[a-z_]\\w*");

  private SqlText() {}

  /** With backticks where it needs them: also on a word that could open a query. */
  public static String name(List<String> parts) {
    StringJoiner name = new StringJoiner(".");
    for (String part : parts) {
      name.add(PLAIN_NAME.matcher(part).matches() ? part : "`" + part.replace("`", "``") + "`");
    }
    return name.toString();
  }

  /** A literal in which no variable is substituted. */
  public static String string(String value) {
    return StringLiteral.of(value).replace("${", "$\\u007B");
  }

  /** The text with other spellings at some of its places. */
  static String replaced(String sql, Map<Origin, String> places) {
    StringBuilder text = new StringBuilder(sql);
    places.entrySet().stream()
        .filter(place -> place.getKey().sql().equals(sql))
        .sorted(Comparator.comparingInt(place -> -place.getKey().start()))
        .forEach(
            place -> text.replace(place.getKey().start(), place.getKey().end(), place.getValue()));
    return text.toString();
  }

  /** As PARTITIONED BY has it. */
  public static String transform(PartitionTransform transform) {
    String column = name(transform.column());
    return transform.isIdentity()
        ? column
        : transform.function()
            + "("
            + (transform.width() > 0 ? transform.width() + ", " : "")
            + column
            + ")";
  }
}
