package dev.glint.sql;

import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.arrow.ArrowStreamChannel;
import dev.glint.session.BatchCursor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The batches of a Dataset's Arrow stream. */
record DatasetBatches(BatchCursor cursor) implements ArrowStreamChannel.Batches {
  @Override
  public @Nullable PackedBatch next() {
    return cursor.nextPacked();
  }

  @Override
  public void close() {
    cursor.close();
  }

  @Override
  public IOException failure(RuntimeException cause) {
    RuntimeException known = PublicExceptions.translate(cause);
    return new IOException(known.getMessage(), known);
  }
}
