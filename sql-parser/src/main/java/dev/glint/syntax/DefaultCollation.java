package dev.glint.syntax;

import dev.glint.sql.types.DataType;
import dev.glint.types.Collations;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import dev.glint.types.collation.Derivation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The DEFAULT COLLATION of a table, view or database. It is kept as a hidden property, and under
 * the same key in the {@link Semantics} of the object's query.
 */
public final class DefaultCollation {
  public static final String KEY = HiddenProperties.PREFIX + "collation";

  private DefaultCollation() {}

  /** An object's properties, with its database's collation unless it has its own. */
  public static Map<String, String> inherited(
      Map<String, String> own, Map<String, String> ofDatabase) {
    Map<String, String> properties = new LinkedHashMap<>(own);
    properties.computeIfAbsent(KEY, ofDatabase::get);
    return properties;
  }

  /** The type with the collation among some properties for each string that states none. */
  public static DataType apply(Map<String, String> properties, DataType type) {
    String name = properties.get(KEY);
    return name == null
        ? type
        : StringTypes.withDefault(
            type, StringTypes.collated(Collations.named(name), Derivation.IMPLICIT));
  }

  /** The settings of the query of an object with some properties. */
  public static Semantics apply(Map<String, String> properties, Semantics semantics) {
    if (!properties.containsKey(KEY)) {
      return semantics;
    }
    Map<String, String> others = new HashMap<>(semantics.others());
    others.put(KEY, properties.get(KEY));
    return new Semantics(semantics.ansi(), semantics.zone(), semantics.caseSensitive(), others);
  }
}
