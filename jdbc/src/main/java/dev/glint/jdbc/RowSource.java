package dev.glint.jdbc;

import dev.glint.execution.vector.PackedBatch;
import dev.glint.sql.types.StructType;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Where the rows of a result set come from. */
interface RowSource {
  StructType schema();

  /** The next batch, which is not empty, or null at the end. */
  @Nullable PackedBatch next() throws SQLException;

  /** Stops the work and frees its memory. Any thread may call it, any number of times. */
  void close();
}
