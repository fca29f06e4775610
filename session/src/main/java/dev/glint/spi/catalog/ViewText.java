package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.List;

/**
 * A view's query, with all that it takes to give the text its first meaning again at each use.
 *
 * @param database the current database when the view was made
 * @param semantics the settings when the view was made
 * @param queryColumns the names that the query gave its columns then
 * @param schema the view's own columns, one for each of those
 */
@Evolving
public record ViewText(
    String sql,
    String database,
    Semantics semantics,
    List<String> queryColumns,
    StructType schema) {}
