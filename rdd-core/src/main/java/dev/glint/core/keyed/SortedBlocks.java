package dev.glint.core.keyed;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockDecoder;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.task.Task;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the entries of blocks in memory. The entries stay encoded where they are; what is sorted is
 * an array of their prefixes and addresses, so the collector has no objects to trace.
 */
final class SortedBlocks extends SortedEntries {
  private static final int MAX_REFINEMENTS = 6;
  private static final int WORTH_REFINING = 64;
  private static final int PREFETCHED = 32;

  /** How many entries of a run of equal prefixes are fetched with those of other runs. */
  private static final int PREFETCHED_TIES = 4;

  /** A short entry often lies across two cache lines. */
  private static final int PREFETCHED_BYTES = 40;

  private record Keyed(@Nullable Object key, long address) {}

  private final Block[] blocks;
  private final KeyOrder order;
  private final Task task;
  private final BlockDecoder decoder;
  private final long[] prefixes;

  /** A block's index in the high half, and an offset within it in the low. */
  private final long[] addresses;

  private int index = -1;

  /** Keeps the loads of {@link #prefetch} from being optimized away. */
  private int loaded;

  SortedBlocks(List<Block> input, int count, KeyOrder order, Task task) {
    this.blocks = input.toArray(new Block[0]);
    this.order = order;
    this.task = task;
    this.decoder = new BlockDecoder(task.codec());
    this.prefixes = new long[count];
    this.addresses = new long[count];
    for (int block = 0, filled = 0; block < blocks.length; block++) {
      task.checkCancelled();
      filled = scan(block, filled);
    }
    RadixSort radix = new RadixSort(prefixes, addresses);
    radix.sort(0, count);
    if (order != KeyOrder.BY_HASH) {
      breakTies(radix, 0, count, 0);
    }
  }

  private int scan(int block, int start) {
    int at = start;
    decoder.open(blocks[block]);
    for (; decoder.hasNextEntry(); at++) {
      addresses[at] = (long) block << 32 | decoder.nextOffset();
      decoder.nextEntry();
      prefixes[at] = order.prefix(decoder.read());
    }
    return at;
  }

  private void breakTies(RadixSort radix, int from, int to, int depth) {
    int fetched = from;
    for (int start = from, end; start < to; start = end) {
      end = endOfRun(start, to);
      if (end - start > 1 && start >= fetched) {
        fetched = prefetchTies(start, to);
      }
      if (end - start > 1 && !order.prefixDecides(keyAt(start))) {
        task.checkCancelled();
        if (refineOrSort(start, end, depth)) {
          radix.sort(start, end);
          breakTies(radix, start, end, depth + 1);
        }
      }
    }
  }

  /** Gives tied entries new prefixes and returns true, or else sorts them by comparing keys. */
  private boolean refineOrSort(int from, int to, int depth) {
    @Nullable Object[] keys = new Object[to - from];
    for (int i = 0; i < keys.length; i++) {
      if (i % PREFETCHED == 0 && keys.length > PREFETCHED_TIES) {
        prefetch(from + i, Math.min(to, from + i + PREFETCHED));
      }
      keys[i] = keyAt(from + i);
    }
    long[] refined =
        keys.length >= WORTH_REFINING && depth < MAX_REFINEMENTS ? order.refine(keys) : null;
    if (refined != null) {
      System.arraycopy(refined, 0, prefixes, from, refined.length);
      return true;
    }
    Keyed[] entries = new Keyed[keys.length];
    for (int i = 0; i < keys.length; i++) {
      entries[i] = new Keyed(keys[i], addresses[from + i]);
    }
    Arrays.sort(entries, this::compare);
    for (int i = 0; i < entries.length; i++) {
      addresses[from + i] = entries[i].address();
    }
    return false;
  }

  private int compare(Keyed a, Keyed b) {
    task.checkCancelled();
    return order.compare(a.key(), b.key());
  }

  /** Sorted entries lie far apart. In a loop that does nothing else, their cache misses overlap. */
  private void prefetch(int from, int to) {
    int sum = loaded;
    for (int entry = from; entry < to; entry++) {
      sum += load(entry);
    }
    loaded = sum;
  }

  /**
   * Prefetches the first entries of the next runs of equal prefixes, and answers where it stopped.
   */
  private int prefetchTies(int from, int to) {
    int sum = loaded;
    int start = from;
    for (int count = 0, end; start < to && count < PREFETCHED; start = end) {
      end = endOfRun(start, to);
      for (int i = start; end - start > 1 && i < Math.min(end, start + PREFETCHED_TIES); i++) {
        sum += load(i);
        count++;
      }
    }
    loaded = sum;
    return start;
  }

  private int endOfRun(int start, int to) {
    int end = start + 1;
    while (end < to && prefixes[end] == prefixes[start]) {
      end++;
    }
    return end;
  }

  private int load(int entry) {
    long address = addresses[entry];
    byte[] bytes = blocks[(int) (address >>> 32)].bytes();
    return bytes[(int) address]
        + bytes[Math.min((int) address + PREFETCHED_BYTES, bytes.length) - 1];
  }

  private void seek(int entry) {
    long address = addresses[entry];
    decoder.open(blocks[(int) (address >>> 32)], (int) address);
    decoder.nextEntry();
  }

  private @Nullable Object keyAt(int entry) {
    seek(entry);
    return decoder.read();
  }

  /** Breaking ties overwrites prefixes, so {@link #prefix} is valid only when sorting by hash. */
  @Override
  boolean next() {
    task.checkCancelled();
    if (index + 1 == prefixes.length) {
      return false;
    }
    prefix = prefixes[++index];
    if (index % PREFETCHED == 0) {
      prefetch(index, Math.min(addresses.length, index + PREFETCHED));
    }
    return true;
  }

  @Override
  @Nullable Object key() {
    return keyAt(index);
  }

  @Override
  @Nullable Object value() {
    return decoder.read();
  }

  @Override
  void copyTo(BlockEncoder encoder) {
    seek(index);
    encoder.addEntryOf(decoder);
  }
}
