package dev.glint.typed;

import dev.glint.encoder.ObjectEncoder;
import dev.glint.encoder.StructCodec;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.stream.RowAtATimeStream;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Objects as a stream of batches. */
public final class ObjectWriter<T> implements BatchStream {

  private final Iterator<T> objects;

  private final int batchSize;
  private final ObjectEncoder<T> batch;
  private long written;

  public ObjectWriter(Iterator<T> objects, StructCodec<T> codec, int batchSize, Arena arena) {
    this.objects = objects;

    this.batchSize = batchSize;
    this.batch = codec.newEncoder(arena);
  }

  /** Copies objects that are on the driver. */
  public static <T> List<PackedBatch> pack(Iterator<T> objects, StructCodec<T> codec) {
    List<PackedBatch> packed = new ArrayList<>();
    try (Arena arena = Arena.unlimited()) {
      BatchStream batches =
          new ObjectWriter<>(objects, codec, QueryOptions.DEFAULT_BATCH_SIZE, arena);
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        packed.add(PackedBatch.of(batch));
      }
    }
    return packed;
  }

  /** The same rows in the small batches of {@link RowAtATimeStream}. */
  BatchStream trickling() {
    return () -> next(Math.min(batchSize, RowAtATimeStream.sizeAfter(written)));
  }

  @Override
  public @Nullable Batch next() {
    return next(batchSize);
  }

  private @Nullable Batch next(int most) {
    batch.reset();
    while (batch.size() < most && !batch.isFull() && objects.hasNext()) {
      batch.append(objects.next());
    }
    written += batch.size();
    return batch.size() == 0 ? null : batch;
  }
}
