package dev.glint.core.keyed;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/**
 * Combines values by key in a table, which it hands over whenever it has to spill. Once the table
 * has outgrown the processor's cache, pairs that cannot change wait in a short queue, so that their
 * slots can be fetched from memory together.
 */
final class BoundedCombiner {
  private static final int MAX_UPDATES_BETWEEN_CHECKS = 1 << 14;

  private static final int CACHED_SLOTS = 1 << 14;
  private static final int QUEUE_LENGTH = 64;

  /** What arrives with each key. */
  enum Input {
    VALUES,
    RESULTS
  }

  /** Takes the contents of a table that has to spill. */
  interface Overflow {
    void drain(CombineTable table);
  }

  private final Combiner combiner;
  private final Input input;
  private final long seed;
  private final Overflow overflow;
  private final SpillableMemory memory;
  private CombineTable table;
  private long updates;
  private long nextCheck;
  private long objectBytes;

  /** Two packed words for each waiting pair. */
  private long[] waitingWords = {};

  /** The key and the value of each waiting pair. */
  private @Nullable Object[] waitingPairs = {};

  private int waiting;

  BoundedCombiner(Combiner combiner, Input input, long seed, Task task, Overflow overflow) {
    this.input = input;
    this.combiner = combiner;
    this.seed = seed;
    this.overflow = overflow;
    this.memory = task.newSpillableMemory();
    this.table = new CombineTable(seed);
  }

  /** Combines a value or a result with its key's, and returns a hash of the key. */
  long add(@Nullable Object key, @Nullable Object value) {
    table.pack(key);
    long low = table.packedLow();
    long high = table.packedHigh();
    if (table.capacity() > CACHED_SLOTS && isScalar(key) && isScalar(value)) {
      enqueue(low, high, key, value);
    } else {
      if (waiting > 0) {
        combineWaiting();
      }
      combine(low, high, key, value);
    }
    return low + 31 * high;
  }

  /** A function may reuse any other object for its next pair. */
  private static boolean isScalar(@Nullable Object value) {
    return value instanceof String
        || value instanceof Long
        || value instanceof Integer
        || value instanceof Double
        || value == null;
  }

  private void enqueue(long low, long high, @Nullable Object key, @Nullable Object value) {
    if (waitingWords.length == 0) {
      waitingWords = new long[2 * QUEUE_LENGTH];
      waitingPairs = new Object[2 * QUEUE_LENGTH];
    }
    waitingWords[2 * waiting] = low;
    waitingWords[2 * waiting + 1] = high;
    waitingPairs[2 * waiting] = key;
    waitingPairs[2 * waiting + 1] = value;
    if (++waiting == QUEUE_LENGTH) {
      combineWaiting();
    }
  }

  /** Empties the queue into the table. */
  @OutOfLine
  void combineWaiting() {
    int end = 2 * waiting;
    waiting = 0;
    table.prefetch(waitingWords, end);
    for (int i = 0; i < end; i += 2) {
      combine(waitingWords[i], waitingWords[i + 1], waitingPairs[i], waitingPairs[i + 1]);
    }
  }

  private void combine(long low, long high, @Nullable Object key, @Nullable Object value) {
    int slot = table.find(low, high, key);
    try {
      if (!table.isUsed(slot)) {
        table.claim(slot, low, high, key);
        table.setResult(slot, input == Input.VALUES ? combiner.create(value) : value);
      } else {
        Object result = table.result(slot);
        table.setResult(
            slot,
            input == Input.VALUES ? combiner.add(result, value) : combiner.merge(result, value));
      }
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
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
      handOver();
    } else if (full) {
      table.grow();
    }
  }

  /** Hands over all that has been added, and starts an empty table. */
  void flush() {
    combineWaiting();
    handOver();
  }

  private void handOver() {
    overflow.drain(table);
    release();
  }

  /** The table, which from now on is only read. No pair may be waiting. */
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
