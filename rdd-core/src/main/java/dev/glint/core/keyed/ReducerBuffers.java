package dev.glint.core.keyed;

import dev.glint.core.lineage.Shuffle;
import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.task.Task;
import org.jspecify.annotations.Nullable;

/** A map task's unfinished blocks, one for each reducer. A full block goes to the sink at once. */
final class ReducerBuffers {
  private static final int PAGE_BITS = 7;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private final Task task;
  private final Shuffle.Sink sink;

  /** In pages, so that a task with a few records pays little for thousands of reducers. */
  private final @Nullable BlockEncoder[] @Nullable [] pages;

  private final int blockSize;
  private final SpillableMemory memory;
  private long buffered;

  ReducerBuffers(Task task, int reducers, Shuffle.Sink sink) {
    this.task = task;
    this.sink = sink;
    this.pages = new BlockEncoder[(reducers >>> PAGE_BITS) + 1][];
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
    @Nullable BlockEncoder[] page = pages[reducer >>> PAGE_BITS];
    if (page == null) {
      page = new BlockEncoder[PAGE_SIZE];
      pages[reducer >>> PAGE_BITS] = page;
    }
    BlockEncoder encoder = page[reducer & PAGE_SIZE - 1];
    if (encoder == null) {
      encoder = new BlockEncoder(task.codec(), BlockEncoder.Sharing.SIZED_VALUES);
      page[reducer & PAGE_SIZE - 1] = encoder;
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
    for (int number = 0; number < pages.length; number++) {
      @Nullable BlockEncoder[] page = pages[number];
      pages[number] = null;
      for (int i = 0; page != null && i < PAGE_SIZE; i++) {
        BlockEncoder encoder = page[i];
        page[i] = null;
        if (encoder != null && !encoder.isEmpty()) {
          sink.accept(number << PAGE_BITS | i, encoder.finish());
        }
      }
    }
  }
}
