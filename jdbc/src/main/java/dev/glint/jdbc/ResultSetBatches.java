package dev.glint.jdbc;

import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.arrow.ArrowStreamChannel;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The batches of a result set's Arrow stream. */
record ResultSetBatches(GlintResultSet result, RowCursor cursor)
    implements ArrowStreamChannel.Batches {
  @Override
  public @Nullable PackedBatch next() throws IOException {
    try {
      return cursor.nextBatch();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    result.close();
  }

  @Override
  public IOException failure(RuntimeException cause) {
    SQLException known = Errors.of(cause);
    return new IOException(known.getMessage(), known);
  }
}
