package dev.glint.execution.stream;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Gives its input a row at a time, so that users' code below a limit is not called on rows beyond
 * the last one wanted. For speed the batches grow after the first thousand rows, though never past
 * a sixty-fourth of the rows so far.
 */
public final class RowAtATimeStream implements BatchStream {
  private static final int SINGLE_ROWS = 1024;

  private final BatchStream input;
  private final Selection part;
  private Batch current = Batch.of(0);
  private int size;
  private int taken;
  private long given;
  private int[] rows = {};

  public RowAtATimeStream(BatchStream input, Arena arena) {
    this.input = input;
    this.part = new Selection(arena);
  }

  /** The most rows of the batch that follows so many. */
  public static int sizeAfter(long rows) {
    return rows < SINGLE_ROWS ? 1 : (int) Math.min(rows / 64, Integer.MAX_VALUE);
  }

  @Override
  public @Nullable Batch next() {
    while (taken == size) {
      Batch batch = input.next();
      if (batch == null) {
        return null;
      }
      current = batch;
      size = batch.size();
      taken = 0;
    }
    int count = Math.min(size - taken, sizeAfter(given));
    rows = Rows.sequence(rows, taken, count);
    taken += count;
    given += count;
    return part.subset(current, rows, count);
  }
}
