package dev.glint.session;

import dev.glint.error.SessionErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.StructType;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The rows of a query, a batch at a time. One thread reads; any thread may cancel or close. */
public final class BatchCursor implements BatchStream, AutoCloseable {
  private final Execution execution;
  private final Arena arena = Arena.unlimited();
  private final Unpacker unpacker;
  private @Nullable Iterator<PackedBatch> batches;
  private boolean closed;

  BatchCursor(Execution execution) {
    this.execution = execution;
    this.unpacker = new Unpacker(Schemas.types(execution.schema()), arena);
  }

  public StructType schema() {
    return execution.schema();
  }

  /** The query starts at the first call. The batch must not be read after {@link #close}. */
  @Override
  public synchronized @Nullable Batch next() {
    PackedBatch batch = nextPacked();
    return batch == null ? null : unpacker.unpack(batch);
  }

  /** As {@link #next}, in the form in which the tasks have delivered the batch. */
  public synchronized @Nullable PackedBatch nextPacked() {
    if (closed) {
      throw SessionErrors.cancelled("its result has been closed");
    }
    if (batches == null) {
      batches = execution.stream();
    }
    while (batches.hasNext()) {
      PackedBatch batch = batches.next();
      if (batch.size() > 0) {
        return batch;
      }
    }
    execution.close();
    return null;
  }

  /**
   * Stops the work, and makes the reader's call of {@link #next} fail. The last batch stays
   * readable.
   */
  public void cancel(String reason) {
    execution.cancel(reason);
  }

  /** Stops the work and frees its memory. */
  @Override
  public void close() {
    execution.cancel("its result has been closed");
    synchronized (this) {
      closed = true;
      execution.close();
      arena.close();
    }
  }
}
