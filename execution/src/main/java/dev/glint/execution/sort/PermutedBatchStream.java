package dev.glint.execution.sort;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Selection;
import org.jspecify.annotations.Nullable;

/** The leading rows of a large batch in a given order, a batch at a time. */
final class PermutedBatchStream implements BatchStream {
  private final Batch rows;
  private final int[] order;
  private final int count;
  private final Selection view;
  private final int[] chunk;
  private int done;

  PermutedBatchStream(Batch rows, int[] order, int count, Arena arena, int batchSize) {
    this.rows = rows;
    this.order = order;
    this.count = count;
    this.view = new Selection(arena);
    this.chunk = new int[Math.min(arena.limits().rowsOfColumns(rows.width(), batchSize), count)];
  }

  @Override
  public @Nullable Batch next() {
    int size = Math.min(chunk.length, count - done);
    if (size == 0) {
      return null;
    }
    System.arraycopy(order, done, chunk, 0, size);
    done += size;
    return view.of(rows, chunk, size);
  }
}
