package dev.glint.sql.catalog;

import org.jspecify.annotations.Nullable;

/** A catalog. There is one, {@code spark_catalog}. */
public record CatalogMetadata(String name, @Nullable String description) {}
