package dev.glint.core.storage;

import dev.glint.core.disk.TempFolder;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.serial.SerializationContext;
import dev.glint.jit.OutOfLine;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Holds groups of blocks, and gives their memory back, least recently used first, on demand. */
public final class BlockStore {
  private final MemoryPool pool;
  private final TempFolder folder;
  private final SerializationContext codec;
  private final AtomicLong clock = new AtomicLong();
  private final Map<Long, BlockGroup> byLastUse = new ConcurrentSkipListMap<>();

  public BlockStore(MemoryPool pool, TempFolder folder, SerializationContext codec) {
    this.pool = pool;
    this.folder = folder;
    this.codec = codec;
    pool.evictWith(() -> evictOne(null));
  }

  /** An empty group for the output of a map task, with a channel for each reducer. */
  public BlockGroup newMapOutput() {
    return new BlockGroup(this, null, new Caching(true, true, false, false, 1));
  }

  /**
   * An empty group, of one channel, for a cached partition. It never evicts a group of the same
   * owner: a scan of an RDD that is larger than memory would then never find anything cached.
   */
  public BlockGroup newCachedPartition(Object owner, Caching caching) {
    return new BlockGroup(this, owner, caching);
  }

  MemoryPool memoryPool() {
    return pool;
  }

  TempFolder folder() {
    return folder;
  }

  SerializationContext codec() {
    return codec;
  }

  /**
   * Marks a group that has blocks in memory as the most recently used. The caller holds its lock.
   *
   * @param lastUse what the previous call answered, or 0
   */
  long touch(BlockGroup group, long lastUse) {
    long now = clock.incrementAndGet();
    byLastUse.put(now, group);
    forget(lastUse);
    return now;
  }

  @OutOfLine
  void forget(long lastUse) {
    byLastUse.remove(lastUse);
  }

  boolean evictOne(@Nullable Object sparedOwner) {
    BlockGroup victim = oldest(sparedOwner);
    if (victim != null) {
      victim.evict();
    }
    return victim != null;
  }

  private @Nullable BlockGroup oldest(@Nullable Object sparedOwner) {
    for (BlockGroup group : byLastUse.values()) {
      if (sparedOwner == null || !sparedOwner.equals(group.owner())) {
        return group;
      }
    }
    return null;
  }
}
