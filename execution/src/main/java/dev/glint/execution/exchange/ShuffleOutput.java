package dev.glint.execution.exchange;

import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.Tuple2;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The output of a shuffle's map side: packed batches, each with its partition. */
public final class ShuffleOutput implements PartitionBuffers.Sink {
  private final Queue<Tuple2<Integer, PackedBatch>> ready = new ArrayDeque<>();
  private boolean ended;

  /** Sends every row of a stream where a router says. */
  public static Supplier<@Nullable Tuple2<Integer, PackedBatch>> scatter(
      BatchStream input,
      List<DataType> types,
      RowPartitioner router,
      int partitions,
      OperatorContext context) {
    ShuffleOutput output = new ShuffleOutput();
    PartitionBuffers scatter = new PartitionBuffers(types, router, partitions, 0, output, context);
    BatchStream batches = new BatchSplitter(input, context.arena());
    return output.filledBy(
        () -> {
          Batch batch = batches.next();
          if (batch == null) {
            scatter.flush();
          } else {
            scatter.add(batch);
          }
          return batch != null;
        });
  }

  @Override
  public void accept(int partition, PackedBatch batch) {
    ready.add(new Tuple2<>(partition, batch));
  }

  /** The contents, refilled by {@code step} until it returns false. */
  public Supplier<@Nullable Tuple2<Integer, PackedBatch>> filledBy(BooleanSupplier step) {
    return () -> {
      while (ready.isEmpty() && !ended) {
        ended = !step.getAsBoolean();
      }
      return ready.poll();
    };
  }
}
