package dev.glint.core.keyed;

import dev.glint.core.lineage.Shuffle;
import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.task.Task;
import org.jspecify.annotations.Nullable;

/** A map task's unfinished blocks, one for each reducer. A full block goes to the sink at once. */
final class ReducerBuffers {
  private final Task task;
  private final Shuffle.Sink sink;
  private final @Nullable BlockEncoder[] encoders;
  private final int blockSize;
  private final SpillableMemory memory;
  private long buffered;

  ReducerBuffers(Task task, int reducers, Shuffle.Sink sink) {
    this.task = task;
    this.sink = sink;
    this.encoders = new BlockEncoder[reducers];
    this.blockSize = task.environment().blockSize(reducers);
    this.memory = task.newSpillableMemory();
  }

  void add(int reducer, @Nullable Object key, @Nullable Object value) {
    BlockEncoder encoder = encoder(reducer);
    long before = encoder.size();
    encoder.add(key, value);
    added(reducer, encoder, before);
  }

  void add(int reducer, @Nullable Object value) {
    BlockEncoder encoder = encoder(reducer);
    long before = encoder.size();
    encoder.add(value);
    added(reducer, encoder, before);
  }

  private BlockEncoder encoder(int reducer) {
    BlockEncoder encoder = encoders[reducer];
    if (encoder == null) {
      encoder = new BlockEncoder(task.codec(), BlockEncoder.Sharing.SIZED_VALUES);
      encoders[reducer] = encoder;
    }
    return encoder;
  }

  private void added(int reducer, BlockEncoder encoder, long sizeBefore) {
    buffered += encoder.size() - sizeBefore;
    if (encoder.size() >= blockSize) {
      buffered -= encoder.size();
      sink.accept(reducer, encoder.finish());
    } else if (!memory.tryHold(2 * buffered)) {
      flush();
    }
  }

  /** Hands over all that is buffered. More may be added afterwards. */
  void flush() {
    memory.close();
    buffered = 0;
    for (int reducer = 0; reducer < encoders.length; reducer++) {
      BlockEncoder encoder = encoders[reducer];
      encoders[reducer] = null;
      if (encoder != null && !encoder.isEmpty()) {
        sink.accept(reducer, encoder.finish());
      }
    }
  }
}
