package dev.glint.core.local;

import dev.glint.core.lineage.Node;
import dev.glint.core.memory.Reaper;
import dev.glint.core.serial.Block;
import dev.glint.core.storage.BlockGroup;
import dev.glint.core.storage.BlockStore;
import dev.glint.core.storage.Caching;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.core.task.ValueBlocks;
import dev.glint.jit.OutOfLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The cached partitions of persisted RDDs. Safe for any thread. */
final class PartitionCache {
  /** The partitions of one node. */
  private static final class Entry {
    final Map<Integer, StoredOutput> outputs = new ConcurrentHashMap<>();
    final PartitionLocks claims = new PartitionLocks();
    private boolean freed;

    @Nullable StoredOutput intact(int partition) {
      StoredOutput output = outputs.get(partition);
      return output != null && output.isIntact() ? output : null;
    }

    synchronized void put(int partition, StoredOutput output, Task task) {
      StoredOutput dropped = freed ? output : outputs.put(partition, output);
      if (dropped != null) {
        task.onCompletion(dropped.group());
      }
    }

    synchronized void free() {
      freed = true;
      outputs.values().forEach(output -> output.group().close());
    }
  }

  private final BlockStore store;
  private final Reaper reaper;
  private final Map<Integer, Entry> entries = new ConcurrentHashMap<>();

  PartitionCache(BlockStore store, Reaper reaper) {
    this.store = store;
    this.reaper = reaper;
  }

  /**
   * Whether every partition of {@code node} is cached. The scheduler asks this before any task
   * reads the node, which is when the cache starts to watch for the node's end.
   */
  boolean holdsAllOf(Node<?> node) {
    if (!node.caching().isEnabled()) {
      return false;
    }
    Entry entry =
        entries.computeIfAbsent(
            node.id(),
            id -> {
              reaper.whenUnreachable(node, () -> free(id));
              return new Entry();
            });
    for (int partition = 0; partition < node.partitionCount(); partition++) {
      if (entry.intact(partition) == null) {
        return false;
      }
    }
    return true;
  }

  void free(int nodeId) {
    Entry entry = entries.remove(nodeId);
    if (entry != null) {
      entry.free();
    }
  }

  @OutOfLine
  <T> Iterator<T> read(
      Task task,
      AttemptStorage storage,
      int nodeId,
      int partition,
      Caching caching,
      Supplier<Iterator<T>> compute) {
    Entry entry = entries.get(nodeId);
    if (entry == null) {
      // The node was persisted or unpersisted while this job was running.
      return compute.get();
    }
    String name = "cached partition " + partition + " of RDD " + nodeId;
    entry.claims.claim(partition, task);
    try {
      StoredOutput output = entry.intact(partition);
      if (output != null) {
        List<Block> resident = output.group().residentBlocks();
        if (resident != null || !output.group().isClosed()) {
          output.inputs().forEach(version -> storage.note(version, task));
          return resident != null
              ? new BlockValues<>(task, draining(resident))
              : values(task, output.group(), name);
        }
      }
      return fill(task, storage, entry, partition, caching, compute.get(), name);
    } finally {
      entry.claims.release(partition);
    }
  }

  private static <T> Iterator<T> values(Task task, BlockGroup group, String name) {
    return new BlockValues<>(
        task, new GroupBlocks(task, group, 0, cause -> new BlockLostException(name, cause)));
  }

  /** Stores the partition if it fits, and answers its values either way. */
  @OutOfLine
  private <T> Iterator<T> fill(
      Task task,
      AttemptStorage storage,
      Entry entry,
      int partition,
      Caching caching,
      Iterator<T> source,
      String name) {
    BlockGroup group = store.newCachedPartition(entry, caching);
    boolean stored = false;
    try {
      // With no disk to fall back on, the blocks are held here too: the group may be evicted.
      List<Block> held = new ArrayList<>();
      Iterator<Block> blocks = new ValueBlocks(task, source, caching.objects());
      while (blocks.hasNext()) {
        Block block = blocks.next();
        if (!caching.disk()) {
          held.add(block);
        }
        if (!group.add(0, block)) {
          if (caching.disk()) {
            throw task.fail(new BlockLostException(name, null));
          }
          Iterator<T> head = new BlockValues<>(task, draining(held));
          return new Concatenation<>(0, 2, part -> part == 0 ? head : source);
        }
      }
      stored = task.failure() == null;
      if (stored) {
        entry.put(partition, new StoredOutput(group, storage.versions()), task);
      }
      return caching.disk() ? values(task, group, name) : new BlockValues<>(task, draining(held));
    } finally {
      if (!stored) {
        group.close();
      }
    }
  }

  /** Lets go of each block once it has been read. */
  private static Iterator<Block> draining(List<Block> blocks) {
    Deque<Block> left = new ArrayDeque<>(blocks);
    return new Lookahead<>() {
      @Override
      protected boolean advance() {
        return !left.isEmpty() && found(left.removeFirst());
      }
    };
  }
}
