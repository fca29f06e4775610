package dev.glint.spi.catalog;

import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function that is written in SQL, with all that it takes to give its text the first meaning
 * again at each call.
 *
 * @param parameters their names, types and comments
 * @param defaults the text of the DEFAULT of each of the last parameters
 * @param result the columns of a table function, or one field of the type of a scalar one
 * @param database the current database when the function was made
 * @param semantics the settings when the function was made
 */
@Evolving
public record StoredFunction(
    ObjectName name,
    StructType parameters,
    List<String> defaults,
    boolean givesTable,
    StructType result,
    String body,
    @Nullable String comment,
    boolean deterministic,
    boolean readsData,
    String database,
    Semantics semantics) {}
