package dev.glint.execution.stream;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Selection;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/** Cuts the batches of a stream to a number of rows, without reading any column. */
public class RowLimitedStream implements BatchStream {
  private final BatchStream input;
  private final LongToIntFunction maxRowsAfter;
  private final Selection part;
  private Batch current = Batch.of(0);
  private int size;
  private int taken;
  private long given;

  /** {@code maxRowsAfter} gives the most rows of the batch that follows so many rows. */
  public RowLimitedStream(BatchStream input, LongToIntFunction maxRowsAfter, Arena arena) {
    this.input = input;
    this.maxRowsAfter = maxRowsAfter;
    this.part = new Selection(arena);
  }

  @Override
  public final @Nullable Batch next() {
    while (taken == size) {
      Batch batch = input.next();
      if (batch == null) {
        return null;
      }
      current = batch;
      size = batch.size();
      taken = 0;
    }
    int count = Math.min(size - taken, maxRowsAfter.applyAsInt(given));
    Batch rows = part.range(current, taken, count);
    taken += count;
    given += count;
    return rows;
  }
}
