package dev.glint.jdbc;

import dev.glint.execution.vector.PackedBatch;
import dev.glint.session.run.Execution;
import dev.glint.sql.types.StructType;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a running query. What the query holds is freed as soon as it ends, however it does.
 */
final class QueryRows implements RowSource {
  private final Execution execution;
  private final StatementCancellation control;

  /** Held while the execution is in use, so that it is never closed under its reader. */
  private final ReentrantLock using = new ReentrantLock();

  private @Nullable Iterator<PackedBatch> batches;

  QueryRows(Execution execution, StatementCancellation control) {
    this.execution = execution;
    this.control = control;
  }

  @Override
  public StructType schema() {
    return execution.schema();
  }

  @Override
  public @Nullable PackedBatch next() throws SQLException {
    PackedBatch batch = null;
    using.lock();
    try {
      batch = control.run(() -> Optional.ofNullable(fetch())).orElse(null);
      return batch;
    } finally {
      if (batch == null) {
        release();
      }
      using.unlock();
    }
  }

  private @Nullable PackedBatch fetch() {
    if (batches == null) {
      batches = execution.stream();
    }
    while (batches.hasNext()) {
      PackedBatch batch = batches.next();
      if (batch.size() > 0) {
        return batch;
      }
    }
    return null;
  }

  @Override
  public void close() {
    control.cancel("its result has been closed");
    using.lock();
    try {
      release();
    } finally {
      using.unlock();
    }
  }

  private void release() {
    batches = Collections.emptyIterator();
    execution.close();
  }
}
