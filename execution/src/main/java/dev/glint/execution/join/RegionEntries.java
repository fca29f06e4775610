package dev.glint.execution.join;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.type.RowHashes;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Vector;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * A word for each listed row of a table, whose high bits say where in an index the row goes. The
 * words are grouped by the region of the index that they fall in, so that each region can be filled
 * by one thread, without locks. Within a region they are in the order of their rows.
 */
final class RegionEntries implements AutoCloseable {
  private static final int BLOCK_ROWS = 1 << 14;
  private static final long[] NONE = {};

  private final Arena memory;
  private final int shift;

  /** By region, and then by the block of rows that they come from. */
  private final long[][][] entries;

  /** An entry's region is its bits from {@code shift} up. */
  private RegionEntries(int count, int regions, int shift, Arena arena) {
    this.memory = arena.child();
    this.shift = shift;
    this.entries = new long[regions][(count + BLOCK_ROWS - 1) / BLOCK_ROWS][];
    memory.reserve(8L * count);
  }

  /**
   * Entries that have the {@code hashBits} of a row's hash, and the row in the others. There is a
   * region for each value of the highest bits.
   */
  static RegionEntries ofHashes(
      FlatVector[] keys, int[] rows, int count, long hashBits, SharedWork work, Arena arena) {
    int regions = work.parts(count);
    RegionEntries made =
        new RegionEntries(count, regions, Long.numberOfLeadingZeros(regions) + 1, arena);
    made.fill(
        count, work, (from, to) -> made.hashes(keys, Arrays.copyOfRange(rows, from, to), hashBits));
    return made;
  }

  /**
   * Entries that have a key's distance from the least in their high half, and the row in the low. A
   * region is a range of {@link #regionSpan} keys, which is whole words of a bitmap.
   */
  static RegionEntries ofOffsets(
      FixedVector keys, int[] rows, int count, KeyBounds bounds, SharedWork work, Arena arena) {
    long last = bounds.max() - bounds.min();
    int bits = Math.max(6, 64 - Long.numberOfLeadingZeros(last / work.parts(count)));
    RegionEntries made = new RegionEntries(count, (int) (last >>> bits) + 1, 32 + bits, arena);
    made.fill(count, work, (from, to) -> offsets(keys, rows, from, to, bounds.min()));
    return made;
  }

  int regions() {
    return entries.length;
  }

  long regionSpan() {
    return 1L << (shift - 32);
  }

  /** The entries of a region, in pieces. */
  long[][] of(int region) {
    return entries[region];
  }

  private void fill(int count, SharedWork work, BiFunction<Integer, Integer, long[]> ofRows) {
    int blocks = entries[0].length;
    int parts = work.parts(count);
    work.inParallel(
        parts,
        part -> {
          int end = SharedWork.start(part + 1, parts, blocks);
          for (int block = SharedWork.start(part, parts, blocks); block < end; block++) {
            int from = block * BLOCK_ROWS;
            add(block, ofRows.apply(from, from + Math.min(BLOCK_ROWS, count - from)));
          }
        });
  }

  private long[] hashes(FlatVector[] keys, int[] rows, long hashBits) {
    long[] block = new long[rows.length];
    try (Arena scratch = memory.child()) {
      Vector[] values = new Vector[keys.length];
      for (int key = 0; key < keys.length; key++) {
        values[key] = new Gatherer(scratch).gather(keys[key], rows, rows.length);
      }
      RowHashes.hash(values, rows.length, block);
    }
    for (int i = 0; i < block.length; i++) {
      block[i] = (block[i] & hashBits) | (rows[i] & ~hashBits);
    }
    return block;
  }

  private static long[] offsets(FixedVector keys, int[] rows, int from, int to, long min) {
    long[] block = new long[to - from];
    long address = keys.address();
    int width = keys.layout().width();
    for (int i = 0; i < block.length; i++) {
      int row = rows[from + i];
      block[i] = ((Memory.getInteger(address, width, row) - min) << 32) | row;
    }
    return block;
  }

  private void add(int block, long[] unsorted) {
    if (regions() == 1) {
      entries[0][block] = unsorted;
    } else if (inOneRegion(unsorted)) {
      for (int region = 0; region < regions(); region++) {
        entries[region][block] = region == unsorted[0] >>> shift ? unsorted : NONE;
      }
    } else {
      scatter(block, unsorted);
    }
  }

  /** Most blocks are, if the table is in the order of its key. */
  private boolean inOneRegion(long[] block) {
    long differing = 0;
    for (long entry : block) {
      differing |= entry ^ block[0];
    }
    return differing >>> shift == 0;
  }

  private void scatter(int block, long[] unsorted) {
    int[] sizes = new int[regions()];
    for (long entry : unsorted) {
      sizes[(int) (entry >>> shift)]++;
    }
    long[][] pieces = new long[sizes.length][];
    for (int region = 0; region < sizes.length; region++) {
      pieces[region] = new long[sizes[region]];
      entries[region][block] = pieces[region];
    }
    for (int i = unsorted.length - 1; i >= 0; i--) {
      int region = (int) (unsorted[i] >>> shift);
      pieces[region][--sizes[region]] = unsorted[i];
    }
  }

  @Override
  public void close() {
    memory.close();
  }
}
