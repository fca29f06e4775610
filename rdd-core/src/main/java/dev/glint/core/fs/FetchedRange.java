package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.core.memory.MemoryPool;
import dev.glint.spi.FileSystem;
import dev.glint.spi.FileSystem.Range;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The bytes of one request for a range, which count in the pool from then until they are freed. */
final class FetchedRange {
  final Range range;

  private @Nullable CompletableFuture<byte[]> bytes;
  private @Nullable MemoryPool pool;

  FetchedRange(Range range) {
    this.range = range;
  }

  /** Starts the requests of some blocks of one file. */
  static void request(FileSystem.RangeReader reader, List<FetchedRange> blocks) {
    List<CompletableFuture<byte[]>> started =
        reader.readRanges(
            blocks.stream().map(block -> block.range).toList(), ParallelIo.background());
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).bytes = started.get(i);
    }
  }

  /** False if there is no room. */
  boolean reserve(MemoryPool from) {
    pool = from.tryReserve(range.length()) ? from : null;
    return pool != null;
  }

  boolean isReserved() {
    return pool != null;
  }

  boolean holds(long position) {
    return position >= range.position() && position < range.end();
  }

  /** Waits for the bytes, and copies those from a position on that fit. */
  int read(long position, ByteBuffer into) throws IOException {
    int count = (int) Math.min(into.remaining(), range.end() - position);
    into.put(ParallelIo.await(requireNonNull(bytes)), (int) (position - range.position()), count);
    return count;
  }

  void free() {
    if (bytes != null) {
      bytes.cancel(false);
      bytes = null;
    }
    if (pool != null) {
      pool.release(range.length());
      pool = null;
    }
  }
}
