package dev.glint.core.keyed;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockDecoder;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.task.Task;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges sorted files. Of equal keys, that of the earlier file comes first. */
final class MergedRuns extends SortedEntries {
  private final class Run {
    final int number;
    final Iterator<Block> blocks;
    final BlockDecoder decoder = new BlockDecoder(task.codec());
    @Nullable Object key;
    long keyPrefix;

    Run(int number, BlockFile file) {
      this.number = number;
      this.blocks = file.read();
    }

    boolean advance() {
      while (!decoder.nextEntry()) {
        if (!blocks.hasNext()) {
          return false;
        }
        decoder.open(blocks.next());
      }
      key = decoder.read();
      keyPrefix = order.prefix(key);
      return true;
    }
  }

  private final KeyOrder order;
  private final Task task;

  /** A binary heap whose root is the current entry. */
  private final Run[] heap;

  private int size;
  private boolean started;

  MergedRuns(List<BlockFile> files, KeyOrder order, Task task) {
    this.order = order;
    this.task = task;
    this.heap = new Run[files.size()];
    for (int i = 0; i < files.size(); i++) {
      Run run = new Run(i, files.get(i));
      if (run.advance()) {
        heap[size++] = run;
      }
    }
    for (int i = size / 2 - 1; i >= 0; i--) {
      siftDown(i);
    }
  }

  @Override
  boolean next() {
    task.checkCancelled();
    if (started && size > 0) {
      if (!heap[0].advance()) {
        heap[0] = heap[--size];
      }
      siftDown(0);
    }
    started = true;
    if (size > 0) {
      prefix = heap[0].keyPrefix;
    }
    return size > 0;
  }

  private void siftDown(int from) {
    Run moving = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], moving)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moving;
  }

  private boolean precedes(Run a, Run b) {
    int comparison = Long.compareUnsigned(a.keyPrefix, b.keyPrefix);
    if (comparison == 0) {
      comparison = order.compare(a.key, b.key);
    }
    return comparison == 0 ? a.number < b.number : comparison < 0;
  }

  @Override
  @Nullable Object key() {
    return heap[0].key;
  }

  @Override
  @Nullable Object value() {
    return heap[0].decoder.read();
  }

  @Override
  void copyTo(BlockEncoder encoder) {
    encoder.addEntryOf(heap[0].decoder);
  }
}
