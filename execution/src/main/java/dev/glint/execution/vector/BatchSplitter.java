package dev.glint.execution.vector;

import dev.glint.execution.memory.Arena;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the batches of a stream so that a copy of each takes at most some bytes, or is one row. It
 * reads every column, and copies no value of varying width.
 */
public final class BatchSplitter implements BatchStream {
  private final BatchStream input;
  private final long maxBytes;
  private final Selection part;
  private Batch batch = Batch.of(0);
  private long[] rowBytes = {};
  private int size;
  private int taken;

  /** Cuts to the arena's {@link dev.glint.execution.memory.BufferLimits#batchBytes}. */
  public BatchSplitter(BatchStream input, Arena arena) {
    this(input, arena.limits().batchBytes(), arena);
  }

  public BatchSplitter(BatchStream input, long maxBytes, Arena arena) {
    this.input = input;
    this.maxBytes = maxBytes;
    this.part = new Selection(arena);
  }

  @Override
  @OutOfLine
  public @Nullable Batch next() {
    if (taken == size) {
      Batch whole = input.next();
      if (whole == null || whole.size() == 1 || maxCopyBytes(whole) <= maxBytes) {
        return whole;
      }
      measure(whole);
    }
    int first = taken++;
    for (long bytes = rowBytes[first]; taken < size && bytes + rowBytes[taken] <= maxBytes; ) {
      bytes += rowBytes[taken++];
    }
    return taken - first == size ? batch : part.range(batch, first, taken - first);
  }

  private static long maxCopyBytes(Batch batch) {
    long bytes = 0;
    for (int i = 0, width = batch.width(); i < width; i++) {
      Vector column = batch.column(i);
      bytes +=
          column instanceof FlatVector flat
              ? flat.sizeInBytes()
              : column.size() * column.base().maxRowBytes();
    }
    return bytes;
  }

  private void measure(Batch whole) {
    batch = whole;
    size = whole.size();
    taken = 0;
    rowBytes = Rows.ensure(rowBytes, size);
    Arrays.fill(rowBytes, 0, size, 0);
    for (int i = 0, width = whole.width(); i < width; i++) {
      Vector column = whole.column(i);
      FlatVector values = column.base();
      for (int row = 0; row < size; row++) {
        int index = column.index(row);
        rowBytes[row] += values.rangeBytes(index, index + 1);
      }
    }
  }
}
