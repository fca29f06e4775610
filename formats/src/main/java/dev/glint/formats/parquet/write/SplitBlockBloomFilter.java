package dev.glint.formats.parquet.write;

import dev.glint.execution.hash.XxHash64;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.parquet.encoding.Sink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.parquet.format.BloomFilterAlgorithm;
import org.apache.parquet.format.BloomFilterCompression;
import org.apache.parquet.format.BloomFilterHash;
import org.apache.parquet.format.BloomFilterHeader;
import org.apache.parquet.format.SplitBlockAlgorithm;
import org.apache.parquet.format.Uncompressed;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.XxHash;

/**
 * A chunk's split-block Bloom filter, with which other engines skip it when they seek one value.
 */
final class SplitBlockBloomFilter {
  /** Fixed by the format: one for each word of a block. */
  private static final int[] SALTS = {
    0x47b6137b, 0x44974d91, 0x8824ad5b, 0xa2b7289d, 0x705495c7, 0x2df1424b, 0x9efc4947, 0x5c6bfb31
  };

  private static final int BLOCK_BYTES = 32;
  private static final int MAX_BYTES = 1 << 20;

  /** Gives about one false answer in a hundred. */
  private static final int BITS_PER_VALUE = 10;

  private final StoredColumn column;
  private final long expectedValues;
  private final Sink hashes;

  /** A filter that is sized for at most so many distinct values in a chunk. */
  SplitBlockBloomFilter(StoredColumn column, long expectedValues, Arena arena) {
    this.column = column;
    this.expectedValues = expectedValues;
    this.hashes = new Sink(arena);
  }

  /** Adds values, none of them NULL; {@code scratch} is an empty buffer. */
  void add(FlatVector values, Sink scratch) {
    column.encode(values, scratch);
    long at = scratch.address();
    for (int row = 0; row < values.size(); row++) {
      int length = column.width();
      if (length == 0) {
        length = Memory.getInt(at);
        at += 4;
      }
      hashes.writeNumber(XxHash64.INSTANCE.ofBytes(at, length, 0), 8);
      at += length;
    }
  }

  long bufferedBytes() {
    return hashes.length();
  }

  /** Appends the filter of the values so far, and starts the next one. */
  void finish(Sink out) throws IOException {
    long count = hashes.length() / 8;
    long wanted = Math.min(count, expectedValues) * BITS_PER_VALUE / 8;
    int bytes = BLOCK_BYTES;
    while (bytes < Math.min(wanted, MAX_BYTES)) {
      bytes *= 2;
    }
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writeBloomFilterHeader(
        new BloomFilterHeader(
            bytes,
            BloomFilterAlgorithm.BLOCK(new SplitBlockAlgorithm()),
            BloomFilterHash.XXHASH(new XxHash()),
            BloomFilterCompression.UNCOMPRESSED(new Uncompressed())),
        header);
    out.write(header.toByteArray());
    out.write(new byte[bytes]);
    long blocks = out.address() + out.length() - bytes;
    for (long i = 0; i < count; i++) {
      long hash = Memory.getLong(hashes.address() + 8 * i);
      long word = blocks + ((hash >>> 32) * (bytes / BLOCK_BYTES) >>> 32) * BLOCK_BYTES;
      for (int salt : SALTS) {
        Memory.putInt(word, Memory.getInt(word) | 1 << ((int) hash * salt >>> 27));
        word += 4;
      }
    }
    hashes.truncate(0);
  }
}
