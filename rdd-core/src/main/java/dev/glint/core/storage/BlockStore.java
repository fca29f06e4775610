package dev.glint.core.storage;

import dev.glint.core.disk.TempFolder;
import dev.glint.core.memory.MemoryBudget;
import dev.glint.core.serial.SerializationContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds groups of blocks, and gives their memory back, least recently used first, on demand. */
public final class BlockStore {
  private final MemoryBudget budget;
  private final TempFolder folder;
  private final SerializationContext codec;
  private final Map<BlockGroup, BlockGroup> inMemory = new LinkedHashMap<>(16, 0.75f, true);

  public BlockStore(MemoryBudget budget, TempFolder folder, SerializationContext codec) {
    this.budget = budget;
    this.folder = folder;
    this.codec = codec;
    budget.reclaimWith(() -> evictOne(null));
  }

  /** An empty group for the output of a map task, with a channel for each reducer. */
  public BlockGroup newMapOutput(int reducers) {
    return new BlockGroup(this, null, new Caching(true, true, false, false, 1), reducers);
  }

  /**
   * An empty group, of one channel, for a cached partition. It never evicts a group of the same
   * owner: a scan of an RDD that is larger than memory would then never find anything cached.
   */
  public BlockGroup newCachedPartition(Object owner, Caching caching) {
    return new BlockGroup(this, owner, caching, 1);
  }

  MemoryBudget budget() {
    return budget;
  }

  TempFolder folder() {
    return folder;
  }

  SerializationContext codec() {
    return codec;
  }

  synchronized void touch(BlockGroup group) {
    inMemory.put(group, group);
  }

  synchronized void forget(BlockGroup group) {
    inMemory.remove(group);
  }

  boolean evictOne(@Nullable Object sparedOwner) {
    BlockGroup victim = oldest(sparedOwner);
    if (victim != null) {
      victim.evict();
    }
    return victim != null;
  }

  private synchronized @Nullable BlockGroup oldest(@Nullable Object sparedOwner) {
    for (BlockGroup group : inMemory.keySet()) {
      if (sparedOwner == null || !sparedOwner.equals(group.owner())) {
        return group;
      }
    }
    return null;
  }
}
