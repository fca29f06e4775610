package dev.glint.execution.exchange;

import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Slabs;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Packs a stream, putting small batches together so that each packed one is worth its overhead. */
public final class BatchPacker implements Supplier<@Nullable PackedBatch> {
  private final BatchStream input;
  private final BatchBuilder pending;
  private final int enoughRows;
  private final long enoughBytes;
  private final Slabs slabs;

  public BatchPacker(BatchStream input, List<DataType> types, OperatorContext context) {
    this.input = new BatchSplitter(input, context.arena());
    this.enoughBytes = context.arena().limits().batchBytes() / 2;
    this.slabs = new Slabs(context.bufferBytes());
    this.pending = new BatchBuilder(types, context.arena());
    this.enoughRows = (context.batchSize() + 1) / 2;
  }

  @Override
  public @Nullable PackedBatch get() {
    pending.reset();
    while (pending.size() < enoughRows && pending.sizeInBytes() < enoughBytes) {
      Batch batch = input.next();
      if (batch == null) {
        break;
      }
      if (pending.size() == 0 && batch.size() >= enoughRows) {
        return slabs.pack(batch, 0);
      }
      pending.append(batch);
    }
    return pending.size() == 0 ? null : slabs.pack(pending, 0);
  }
}
