package dev.glint.sql.catalog;

/**
 * A function that SQL can call.
 *
 * @param isTemporary always true, as in Spark for built-in and registered functions
 */
public record Function(String name, String description, boolean isTemporary) {}
