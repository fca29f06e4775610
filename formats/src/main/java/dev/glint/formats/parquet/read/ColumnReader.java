package dev.glint.formats.parquet.read;

import dev.glint.execution.vector.Vector;
import dev.glint.formats.parquet.metadata.RowGroup;
import org.jspecify.annotations.Nullable;

/** Reads one of a table's columns from the row groups of files that share a schema. */
interface ColumnReader {
  void open(RowGroup group);

  /**
   * Reads some rows of a window, which lies after every earlier one.
   *
   * @param first the window's first row in the row group
   * @param rows ascending rows of the window, or null for its first {@code count}
   */
  Vector read(long first, int @Nullable [] rows, int count);
}
