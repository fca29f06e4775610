package dev.glint.sql.catalog;

import org.jspecify.annotations.Nullable;

/**
 * A database.
 *
 * @param locationUri where it was told to be, or null
 */
public record Database(
    String name, String catalog, String description, @Nullable String locationUri) {
  @Override
  public String toString() {
    return Descriptions.of(
        "Database",
        "name",
        name,
        "catalog",
        catalog,
        "description",
        description,
        "path",
        locationUri);
  }
}
