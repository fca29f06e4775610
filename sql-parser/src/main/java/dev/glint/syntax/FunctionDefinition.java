package dev.glint.syntax;

import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All of CREATE FUNCTION after the name.
 *
 * @param type what a scalar function gives, or a struct of a table function's columns; null if the
 *     body decides
 * @param bodySql the text after RETURN, which is what a catalog stores
 * @param deterministic null if not stated
 * @param readsData true for READS SQL DATA, false for CONTAINS SQL, and null for neither
 */
public record FunctionDefinition(
    List<ColumnDefinition> parameters,
    boolean givesTable,
    @Nullable DataType type,
    String bodySql,
    @Nullable String comment,
    @Nullable Boolean deterministic,
    @Nullable Boolean readsData) {}
