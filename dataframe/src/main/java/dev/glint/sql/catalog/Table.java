package dev.glint.sql.catalog;

import org.jspecify.annotations.Nullable;

/**
 * A table or a view.
 *
 * @param namespace the database as its one element; empty for a session's temporary view
 * @param tableType {@code MANAGED}, {@code EXTERNAL}, {@code VIEW} or {@code TEMPORARY}
 */
public record Table(
    String name,
    @Nullable String catalog,
    String[] namespace,
    @Nullable String description,
    String tableType,
    boolean isTemporary) {
  /** The database, or null for a session's temporary view. */
  public @Nullable String database() {
    return namespace.length == 0 ? null : namespace[0];
  }

  @Override
  public String toString() {
    return Descriptions.of(
        "Table",
        "name",
        name,
        "catalog",
        catalog,
        "database",
        database(),
        "description",
        description,
        "tableType",
        tableType,
        "isTemporary",
        isTemporary);
  }
}
