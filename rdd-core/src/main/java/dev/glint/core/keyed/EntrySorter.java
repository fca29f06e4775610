package dev.glint.core.keyed;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A stable sort of keys and values that writes sorted runs to disk when memory is short. */
final class EntrySorter implements AutoCloseable {
  private static final int FAN_IN = 32;
  private static final int MAX_ENTRIES = 1 << 28;

  /** For each entry: its prefix and address, and the radix sort's copy of both. */
  private static final int INDEX_BYTES = 32;

  /** The object overhead of a key that is decoded to break a tie. */
  private static final int KEY_BYTES = 64;

  private final KeyOrder order;
  private final Task task;
  private final SpillableMemory memory;
  private final List<Block> blocks = new ArrayList<>();
  private final List<BlockFile> runs = new ArrayList<>();
  private int spills;
  private int count;
  private long bytes;

  EntrySorter(KeyOrder order, Task task) {
    this.order = order;
    this.task = task;
    this.memory = task.newSpillableMemory();
  }

  void addAll(Iterator<Block> input) {
    while (input.hasNext()) {
      Block block = input.next();
      blocks.add(block);
      count += block.count();
      bytes += block.sizeInBytes() + (long) INDEX_BYTES * block.count();
      if (order != KeyOrder.BY_HASH) {
        bytes += block.bytes().length + (long) KEY_BYTES * block.count();
      }
      if (count > MAX_ENTRIES || !memory.tryHold(bytes)) {
        spill();
      }
    }
  }

  /** All entries in order. Nothing may be added afterwards. */
  SortedEntries sorted() {
    if (runs.isEmpty()) {
      memory.pin();
      return sortBlocks();
    }
    if (count > 0) {
      spill();
    }
    // Reading a run takes one block and the file's buffer. The merge goes ahead even if refused.
    memory.tryHold(runs.size() * ((long) runBlockSize() + (64 << 10)));
    memory.pin();
    return new MergedRuns(runs, order, task);
  }

  private SortedEntries sortBlocks() {
    SortedEntries sorted = new SortedBlocks(blocks, count, order, task);
    blocks.clear();
    count = 0;
    bytes = 0;
    return sorted;
  }

  private void spill() {
    runs.add(write(sortBlocks()));
    memory.close();
    // Whenever FAN_IN runs of one size exist, they are merged into one of the next size.
    for (int carry = ++spills; carry % FAN_IN == 0; carry /= FAN_IN) {
      List<BlockFile> newest = runs.subList(runs.size() - FAN_IN, runs.size());
      BlockFile merged = write(new MergedRuns(newest, order, task));
      newest.forEach(BlockFile::close);
      newest.clear();
      runs.add(merged);
    }
  }

  private int runBlockSize() {
    return Math.min(64 << 10, task.environment().blockSize(FAN_IN));
  }

  private BlockFile write(SortedEntries entries) {
    BlockEncoder encoder = new BlockEncoder(task.codec(), BlockEncoder.Sharing.SIZED_VALUES);
    int blockSize = runBlockSize();
    BlockFile file = new BlockFile(task.spills().newFile(), task.codec());
    file.append(
        new Lookahead<>() {
          @Override
          protected boolean advance() {
            while (encoder.size() < blockSize && entries.next()) {
              entries.copyTo(encoder);
            }
            return !encoder.isEmpty() && found(encoder.finish());
          }
        });
    return file;
  }

  @Override
  public void close() {
    runs.forEach(BlockFile::close);
    memory.close();
  }
}
