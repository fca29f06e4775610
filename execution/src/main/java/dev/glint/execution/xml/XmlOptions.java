package dev.glint.execution.xml;

import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The options of XML that more than one reader or writer needs, checked. */
public record XmlOptions(
    TextOptions text,
    String rowTag,
    String attributePrefix,
    String valueTag,
    @Nullable String nullValue,
    boolean trims)
    implements Serializable {

  public static XmlOptions of(TextOptions text) {
    Options given = text.given();
    if (given.get("rowValidationXSDPath") != null) {
      throw GeneralErrors.unsupported("the option rowValidationXSDPath");
    }
    XmlOptions options =
        new XmlOptions(
            text,
            tag(given, "rowTag", "ROW"),
            given.text("attributePrefix", "_"),
            tag(given, "valueTag", "_VALUE"),
            given.get("nullValue"),
            given.flag("ignoreSurroundingSpaces", true));
    if (options.valueTag.equals(options.attributePrefix)) {
      throw FileErrors.invalidOption("valueTag", options.valueTag, "other than attributePrefix");
    }
    return options;
  }

  /** The value of an option that names an element. */
  public static String tag(Options given, String key, String otherwise) {
    String tag = given.text(key, otherwise);
    if (tag.isBlank() || tag.contains("<") || tag.contains(">")) {
      throw FileErrors.invalidOption(key, tag, "a name without angle brackets");
    }
    return tag;
  }

  /** The field that takes the elements which have no field of their own. */
  public String wildcard() {
    return text.given().text("wildcardColName", "xs_any");
  }

  /** Tells which names are those of one field. */
  Comparator<String> names() {
    return text.semantics().flag("spark.sql.caseSensitive", false)
        ? Comparator.naturalOrder()
        : String.CASE_INSENSITIVE_ORDER;
  }

  /** The text as a value is read from it, or null if it stands for NULL. */
  @Nullable String value(String written) {
    String value = trims ? written.trim() : written;
    return value.equals(nullValue) ? null : value;
  }
}
