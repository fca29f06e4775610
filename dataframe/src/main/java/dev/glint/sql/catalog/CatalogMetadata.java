package dev.glint.sql.catalog;

import org.jspecify.annotations.Nullable;

/** A catalog: {@code spark_catalog}, or one that the settings declare. */
public record CatalogMetadata(String name, @Nullable String description) {}
