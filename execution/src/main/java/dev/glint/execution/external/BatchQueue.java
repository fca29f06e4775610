package dev.glint.execution.external;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.execution.runtime.BatchSpillFile;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Copies of batches, first in and first out. Those that do not fit in memory wait in files. */
final class BatchQueue {
  private final OperatorContext context;
  private final SpillableMemory memory;

  /** The batches in files are older than those in memory. */
  private final Deque<BatchSpillFile> files = new ArrayDeque<>();

  private final Deque<PackedBatch> held = new ArrayDeque<>();
  private @Nullable Iterator<PackedBatch> reading;
  private long bytes;

  BatchQueue(OperatorContext context) {
    this.context = context;
    this.memory = context.newSpillableMemory();
    context.closeFirst(() -> files.forEach(BatchSpillFile::close));
  }

  void add(Batch batch) {
    PackedBatch copy = PackedBatch.of(batch);
    held.add(copy);
    bytes += copy.sizeInBytes();
    if (!memory.tryHold(bytes)) {
      BatchSpillFile file = context.newSpillFile();
      files.add(file);
      held.forEach(file::write);
      file.seal();
      held.clear();
      bytes = 0;
      memory.close();
    }
  }

  /** Takes the oldest batch, which must exist. */
  PackedBatch remove() {
    if (files.isEmpty()) {
      PackedBatch batch = held.remove();
      bytes -= batch.sizeInBytes();
      return batch;
    }
    if (reading == null) {
      reading = files.element().read();
    }
    PackedBatch batch = reading.next();
    if (!reading.hasNext()) {
      reading = null;
      files.remove().close();
    }
    return batch;
  }
}
