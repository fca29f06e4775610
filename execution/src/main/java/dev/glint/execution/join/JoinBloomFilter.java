package dev.glint.execution.join;

import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.RowHashes;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;

/** A Bloom filter of the build keys' hashes. All three bits of a hash lie in one word. */
final class JoinBloomFilter {
  private static final int KEYS_PER_WORD = 4;

  private final long[] words;
  private final int shift;

  /** The filter of the listed rows. */
  JoinBloomFilter(FlatVector keys, int[] rows, int count, SharedWork work, Arena arena) {
    words = arena.grow(new long[0], Integer.highestOneBit(Math.max(count / KEYS_PER_WORD, 2)) * 2);
    shift = Long.numberOfLeadingZeros(words.length) + 1;
    try (RegionEntries hashes =
        RegionEntries.ofHashes(new FlatVector[] {keys}, rows, count, -1, work, arena)) {
      work.inParallel(
          hashes.regions(),
          region -> {
            for (long[] piece : hashes.of(region)) {
              add(piece);
            }
          });
    }
  }

  private void add(long[] hashes) {
    for (long hash : hashes) {
      words[(int) (hash >>> shift)] |= bits(hash);
    }
  }

  private static long bits(long hash) {
    return 1L << (hash >>> 18) | 1L << (hash >>> 24) | 1L << (hash >>> 30);
  }

  /** The test of a column, for one task. */
  Selector selector(int column) {
    return new Selector() {
      private long[] hashes = {};

      @Override
      public int select(Batch batch, int[] rows) {
        int size = batch.size();
        hashes = Rows.ensure(hashes, size);
        RowHashes.hash(new Vector[] {batch.column(column)}, size, hashes);
        int count = 0;
        for (int row = 0; row < size; row++) {
          long missing = bits(hashes[row]) & ~words[(int) (hashes[row] >>> shift)];
          rows[count] = row;
          count += (int) (~(missing | -missing) >>> 63);
        }
        return count;
      }
    };
  }
}
