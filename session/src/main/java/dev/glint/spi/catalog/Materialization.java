package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes a table a materialized view: its query, and what its rows were computed from. The
 * table's first columns are those of the view, and any others are for the engine alone.
 *
 * @param sourceVersions the version of each table and set of files that the query read
 * @param fingerprint a digest of all else that decided the rows; null if a change could go unseen,
 *     so that the view never stands in for its query
 */
@Evolving
public record Materialization(
    ViewText text, List<String> sourceVersions, @Nullable String fingerprint) {}
