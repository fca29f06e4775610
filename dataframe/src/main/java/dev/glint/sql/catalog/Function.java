package dev.glint.sql.catalog;

import org.jspecify.annotations.Nullable;

/**
 * A function that SQL can call.
 *
 * @param catalog null, as are {@code namespace} and {@code className}: no function is in a database
 * @param isTemporary always true, as in Spark for built-in and registered functions
 */
public record Function(
    String name,
    @Nullable String catalog,
    String @Nullable [] namespace,
    String description,
    @Nullable String className,
    boolean isTemporary) {
  @Override
  public String toString() {
    return Descriptions.of(
        "Function", "name", name, "description", description, "isTemporary", isTemporary);
  }
}
