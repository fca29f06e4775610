package dev.glint.formats.table;

import dev.glint.formats.file.ColumnBounds;
import dev.glint.formats.file.DataFile;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A data file of a table whose log lists its files.
 *
 * @param rows how many it stores, deleted ones included; -1 if the log does not say
 * @param constants the boxed values of the columns that the log gives, such as a partition's
 * @param bounds by a column's position in the table. It is asked only for filtered columns, so it
 *     may parse on demand
 * @param deleted null if every row counts
 */
public record TableFile(
    DataFile file,
    long rows,
    List<@Nullable Object> constants,
    IntFunction<ColumnBounds> bounds,
    @Nullable DeletedRows deleted) {
  /** How many rows count, or -1 if that is unknown. */
  public long liveRows() {
    return rows < 0 || deleted == null ? rows : Math.max(0, rows - deleted.count());
  }
}
