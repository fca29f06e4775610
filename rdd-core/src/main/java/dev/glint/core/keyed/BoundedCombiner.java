package dev.glint.core.keyed;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.task.Task;
import org.jspecify.annotations.Nullable;

/** Combines values by key in a table, which it hands over whenever it has to spill. */
final class BoundedCombiner {
  private static final int MAX_UPDATES_BETWEEN_CHECKS = 1 << 14;

  /** Takes the contents of a table that has to spill. */
  interface Overflow {
    void drain(CombineTable table);
  }

  private final Combiner combiner;
  private final long seed;
  private final Overflow overflow;
  private final SpillableMemory memory;
  private CombineTable table;
  private long updates;
  private long nextCheck;
  private long objectBytes;

  BoundedCombiner(Combiner combiner, long seed, Task task, Overflow overflow) {
    this.combiner = combiner;
    this.seed = seed;
    this.overflow = overflow;
    this.memory = task.newSpillableMemory();
    this.table = new CombineTable(seed);
  }

  /** Adds a value to its key's result, and returns a hash of the key. */
  long add(@Nullable Object key, @Nullable Object value) throws Exception {
    int slot = table.find(key);
    if (table.isUsed(slot)) {
      table.setResult(slot, combiner.add(table.result(slot), value));
    } else {
      table.claim(slot, key);
      table.setResult(slot, combiner.create(value));
    }
    long hash = table.lastHash();
    updated(slot);
    return hash;
  }

  /** Merges a result from elsewhere into its key's. */
  void merge(@Nullable Object key, @Nullable Object result) throws Exception {
    int slot = table.find(key);
    if (table.isUsed(slot)) {
      table.setResult(slot, combiner.merge(table.result(slot), result));
    } else {
      table.claim(slot, key);
      table.setResult(slot, result);
    }
    updated(slot);
  }

  private void updated(int slot) {
    if (++updates >= nextCheck || table.isFull()) {
      checkMemory(slot);
    }
  }

  private void checkMemory(int slot) {
    if (updates >= nextCheck) {
      objectBytes = table.objectBytes(slot);
      // Measuring is slow: the next is after an eighth more updates or, in a small table, after
      // about 64 KB of growth.
      long updatesPer64Kb = Math.min(256, (64 << 10) / (objectBytes / updates + 1));
      nextCheck =
          updates + Math.min(Math.max(updates / 8, updatesPer64Kb), MAX_UPDATES_BETWEEN_CHECKS);
    }
    boolean full = table.isFull();
    // While the table grows, the old arrays and the new exist together.
    if (full && !table.canGrow()
        || !memory.tryHold(objectBytes + table.arrayBytes() * (full ? 3 : 1))) {
      flush();
    } else if (full) {
      table.grow();
    }
  }

  /** Hands over the table, and starts an empty one. */
  void flush() {
    overflow.drain(table);
    release();
  }

  /** The table, which from now on is only read. */
  CombineTable finish() {
    memory.pin();
    return table;
  }

  void release() {
    table = new CombineTable(seed);
    memory.close();
    updates = 0;
    nextCheck = 0;
  }
}
