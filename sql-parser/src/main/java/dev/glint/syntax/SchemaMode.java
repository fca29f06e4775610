package dev.glint.syntax;

import java.util.Map;

/** What a stored view does when the columns of its query have changed. */
public enum SchemaMode {
  /** It keeps its columns, if no value can be lost in their types. */
  BINDING,
  /** It keeps its columns, and casts to their types. */
  COMPENSATION,
  /** It keeps its columns' names, and takes their new types. */
  TYPE_EVOLUTION,
  /** It takes the query's columns. */
  EVOLUTION;

  /** The property that holds a view's mode. */
  public static final String KEY = HiddenProperties.PREFIX + "schemaMode";

  public static SchemaMode of(Map<String, String> properties) {
    return valueOf(properties.getOrDefault(KEY, COMPENSATION.name()));
  }

  /** Whether the view's columns may differ from those that it was made with. */
  public boolean evolves() {
    return this == TYPE_EVOLUTION || this == EVOLUTION;
  }

  /** The words after WITH SCHEMA. */
  public String sql() {
    return name().replace('_', ' ');
  }
}
