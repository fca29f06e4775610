package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Builds lists of keys and values, such as those of OPTIONS and TBLPROPERTIES. */
final class OptionListBuilder {
  private OptionListBuilder() {}

  static Map<String, String> of(SqlGrammar.PropertiesContext node, SourceText source) {
    Map<String, String> options = new LinkedHashMap<>();
    for (SqlGrammar.PropertyContext property : node.property()) {
      String key = key(property.propertyKey(), source);
      String value =
          property.text() != null
              ? source.string(property.text())
              : (property.DASH() == null ? "" : "-")
                  + property.stop.getText().toLowerCase(Locale.ROOT);
      if (options.put(key, value) != null) {
        throw ParseErrors.duplicateKey(key).at(source.origin(property));
      }
    }
    return options;
  }

  static String key(SqlGrammar.PropertyKeyContext node, SourceText source) {
    return node.TEXT() != null
        ? source.string(node.start)
        : String.join(".", source.names(node.identifier()));
  }
}
