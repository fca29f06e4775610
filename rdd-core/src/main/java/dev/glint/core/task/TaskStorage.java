package dev.glint.core.task;

import dev.glint.core.serial.Block;
import dev.glint.core.storage.Caching;
import java.util.Iterator;
import java.util.function.Supplier;

/** How a task reaches shuffle blocks and cached partitions. Each backend has its own. */
public interface TaskStorage {
  /** The blocks written for a reducer: by map task, and for each in the order written. */
  Iterator<Block> readShuffle(Task task, int shuffleId, int reducer);

  /**
   * Says that the task will read each reducer from {@code from} up to {@code to}, so that blocks on
   * other machines can be fetched together.
   */
  default void prefetchShuffle(Task task, int shuffleId, int from, int to) {}

  /** The cached values of a partition; if there are none, they are computed and cached. */
  <T> Iterator<T> cached(
      Task task, int nodeId, int partition, Caching caching, Supplier<Iterator<T>> compute);
}
