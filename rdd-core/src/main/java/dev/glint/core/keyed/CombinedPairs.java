package dev.glint.core.keyed;

import dev.glint.core.keyed.BoundedCombiner.Input;
import dev.glint.core.memory.SizeEstimator;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockDecoder;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pair for each key, with its values combined. Tables that outgrow memory are sorted by hash,
 * on disk if need be, and their results are merged as they are read back.
 */
public final class CombinedPairs<P> {
  private static final int UNCOUNTED_BYTES = 64 << 10;

  private final Combiner combiner;
  private final Task task;
  private final Tuples tuples;
  private final BoundedCombiner combined;
  private @Nullable EntrySorter sorter;
  private long largestResult;

  private CombinedPairs(Combiner combiner, Input input, Task task) {
    this.combiner = combiner;
    this.task = task;
    this.tuples = task.codec().tuples();
    this.combined = new BoundedCombiner(combiner, input, 0x13198a2e03707344L, task, this::overflow);
  }

  /** Merges the partial results that a {@link CombiningWriter} wrote. */
  public static <P> Iterator<P> ofResults(Iterator<Block> blocks, Combiner combiner, Task task) {
    CombinedPairs<P> pairs = new CombinedPairs<>(combiner, Input.RESULTS, task);
    BlockDecoder decoder = new BlockDecoder(task.codec());
    while (blocks.hasNext()) {
      decoder.open(blocks.next());
      while (decoder.nextEntry()) {
        pairs.combined.add(decoder.read(), decoder.read());
      }
    }
    return pairs.finish();
  }

  /** Combines pairs that are already in the right partition. */
  public static <P> Iterator<P> ofValues(Iterator<?> input, Combiner combiner, Task task) {
    CombinedPairs<P> pairs = new CombinedPairs<>(combiner, Input.VALUES, task);
    input.forEachRemaining(
        pair -> pairs.combined.add(pairs.tuples.key(pair), pairs.tuples.value(pair)));
    return pairs.finish();
  }

  private void overflow(CombineTable table) {
    if (sorter == null) {
      sorter = new EntrySorter(KeyOrder.BY_HASH, task);
    }
    sorter.addAll(new PairBlocks(pairsOf(table, () -> {}), task));
  }

  private Iterator<P> finish() {
    // The last pairs may still make the table overflow.
    combined.combineWaiting();
    if (sorter == null) {
      return pairsOf(combined.finish(), combined::release);
    }
    combined.flush();
    return merged(sorter);
  }

  private Iterator<P> pairsOf(CombineTable table, Runnable atEnd) {
    return new Lookahead<>() {
      private int slot = -1;

      @Override
      protected boolean advance() {
        task.checkCancelled();
        while (++slot < table.capacity()) {
          if (table.isUsed(slot)) {
            return found(pair(table.key(slot), table.result(slot)));
          }
        }
        atEnd.run();
        return false;
      }
    };
  }

  private Iterator<P> merged(EntrySorter source) {
    SortedEntries entries = source.sorted();
    task.onCompletion(this::releaseLargest);
    return new Lookahead<>() {
      private final Map<@Nullable Object, @Nullable Object> sameHash = new LinkedHashMap<>();
      private Iterator<Map.Entry<@Nullable Object, @Nullable Object>> ready =
          Collections.emptyIterator();
      private boolean live = entries.next();

      @Override
      protected boolean advance() throws Exception {
        if (!ready.hasNext()) {
          if (!live) {
            source.close();
            releaseLargest();
            return false;
          }
          mergeNextHash();
        }
        Map.Entry<@Nullable Object, @Nullable Object> entry = ready.next();
        return found(pair(entry.getKey(), entry.getValue()));
      }

      private void mergeNextHash() throws Exception {
        sameHash.clear();
        for (long hash = entries.prefix; live && entries.prefix == hash; live = entries.next()) {
          Object key = entries.key();
          Object result = entries.value();
          if (sameHash.containsKey(key)) {
            result = combiner.merge(sameHash.get(key), result);
            holdLargest(result);
          }
          sameHash.put(key, result);
        }
        ready = sameHash.entrySet().iterator();
      }
    };
  }

  /** One key's result cannot spill. Counting it fails the job before the heap runs out. */
  private void holdLargest(@Nullable Object result) {
    long size = result instanceof Number ? 0 : new SizeEstimator().sizeOfNew(result);
    if (size > largestResult + UNCOUNTED_BYTES) {
      task.memory()
          .reserve(size - largestResult, "The result for one key in " + combiner.operation());
      largestResult = size;
    }
  }

  private void releaseLargest() {
    task.memory().release(largestResult);
    largestResult = 0;
  }

  @SuppressWarnings("unchecked") // P is the pair type.
  private P pair(@Nullable Object key, @Nullable Object result) {
    return (P) tuples.pair(key, result);
  }
}
