package dev.glint.core.storage;

import dev.glint.core.disk.SpillFile;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.serial.Block;
import dev.glint.core.settings.Settings;
import dev.glint.jit.OutOfLine;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that one task stored, in numbered channels: they are evicted together, share a file,
 * and are computed again together if one is lost. Safe for any thread.
 */
public final class BlockGroup implements AutoCloseable {
  /** A block, in memory or at {@code position} in the group's file. */
  private static final class Slot {
    @Nullable Block block;
    final long size;
    long position;

    Slot(Block block) {
      this.block = block;
      this.size = block.sizeInBytes();
    }
  }

  private final BlockStore store;
  private final @Nullable Object owner;
  private final Caching caching;

  /** Only those that have blocks: a task among thousands has something for few reducers. */
  private final Map<Integer, List<Slot>> channels = new HashMap<>();

  private final List<Slot> resident = new ArrayList<>();
  private @Nullable SpillFile file;
  private long lastUse;
  private volatile boolean closed;

  BlockGroup(BlockStore store, @Nullable Object owner, Caching caching) {
    this.store = store;
    this.owner = owner;
    this.caching = caching;
  }

  @Nullable Object owner() {
    return owner;
  }

  /** Whether the blocks are gone: freed, or evicted with no disk to go to. */
  public boolean isClosed() {
    return closed;
  }

  /**
   * Appends a block to a channel; false if the group is closed, or memory is full and it has no
   * disk.
   */
  @OutOfLine
  public boolean add(int channel, Block block) {
    MemoryPool pool = store.memoryPool();
    // Eviction locks other groups, so it runs before this group's lock is taken.
    boolean fits =
        caching.memory() && pool.tryStore(block.sizeInBytes(), () -> store.evictOne(owner));
    synchronized (this) {
      if (closed || !fits && !caching.disk()) {
        pool.releaseStored(fits ? block.sizeInBytes() : 0);
        return false;
      }
      Slot slot = new Slot(block);
      if (fits) {
        resident.add(slot);
        lastUse = store.touch(this, lastUse);
      } else {
        write(List.of(slot));
      }
      channels.computeIfAbsent(channel, unused -> new ArrayList<>(2)).add(slot);
      return true;
    }
  }

  /** Like {@link #add} for a group that may use the disk, so that a refusal is an I/O error. */
  public void addOrFail(int channel, Block block) {
    if (!add(channel, block)) {
      throw new UncheckedIOException(
          new IOException(
              "Shuffle output could not be spilled. Free some space, or set "
                  + Settings.TEMP_DIR.key()
                  + " to another folder."));
    }
  }

  /** The channels that were given blocks, in any order. */
  public synchronized int[] usedChannels() {
    int[] used = new int[channels.size()];
    int count = 0;
    for (int channel : channels.keySet()) {
      used[count++] = channel;
    }
    return used;
  }

  /** The size that a channel's blocks have in memory. */
  public synchronized long size(int channel) {
    long total = 0;
    for (Slot slot : slots(channel)) {
      total += slot.size;
    }
    return total;
  }

  /** All blocks of the first channel, if all are in memory. Eviction does not affect the list. */
  public synchronized @Nullable List<Block> residentBlocks() {
    if (closed || file != null) {
      return null;
    }
    List<Block> blocks = new ArrayList<>();
    for (Slot slot : slots(0)) {
      blocks.add(Objects.requireNonNull(slot.block));
    }
    if (!blocks.isEmpty()) {
      lastUse = store.touch(this, lastUse);
    }
    return blocks;
  }

  /**
   * A block of a channel, or null past its last.
   *
   * @throws IOException if the block is gone or damaged
   */
  public @Nullable Block read(int channel, int index) throws IOException {
    SpillFile source;
    long position;
    synchronized (this) {
      if (closed) {
        throw new IOException("The block has been dropped");
      }
      List<Slot> slots = slots(channel);
      if (index >= slots.size()) {
        return null;
      }
      Slot slot = slots.get(index);
      if (slot.block != null) {
        return slot.block;
      }
      source = Objects.requireNonNull(file);
      position = slot.position;
    }
    try (DataInputStream in = new DataInputStream(source.openInput(position))) {
      return Block.readFrom(in, store.codec());
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e.getCause());
    }
  }

  /** Drops the group if its file has been deleted or cut short. */
  public synchronized void closeIfFileIsGone() {
    if (file != null && !file.isWhole()) {
      close();
    }
  }

  private List<Slot> slots(int channel) {
    return channels.getOrDefault(channel, List.of());
  }

  /** Frees the group's memory, by moving its blocks to disk if it may and else by dropping them. */
  synchronized void evict() {
    if (!caching.disk()) {
      close();
    } else if (!resident.isEmpty()) {
      try {
        write(resident);
      } catch (RuntimeException e) {
        close();
        // A cache is optional, so the task that only wanted its memory need not fail.
        if (owner == null) {
          throw e;
        }
      }
    }
    releaseMemory();
  }

  private void write(List<Slot> slots) {
    if (file == null) {
      file = store.folder().newFile();
    }
    try (DataOutputStream out = new DataOutputStream(file.openOutput())) {
      for (Slot slot : slots) {
        slot.position = file.size();
        Objects.requireNonNull(slot.block).writeTo(out, store.codec());
        out.flush();
        slot.block = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private void releaseMemory() {
    long total = 0;
    for (Slot slot : resident) {
      total += slot.size;
      slot.block = null;
    }
    resident.clear();
    store.memoryPool().releaseStored(total);
    store.forget(lastUse);
  }

  @Override
  public synchronized void close() {
    closed = true;
    releaseMemory();
    if (file != null) {
      file.close();
    }
  }
}
