package dev.glint.execution.stream;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import org.jspecify.annotations.Nullable;

/** Skips some rows and passes some on, reading no batch more than that needs. */
public final class LimitOperator implements BatchStream {
  private final BatchStream input;
  private final Selection part;
  private long toSkip;
  private long toPass;
  private int[] rows = {};

  public LimitOperator(BatchStream input, long offset, long count, Arena arena) {
    this.input = input;
    this.toSkip = offset;
    this.toPass = count;
    this.part = new Selection(arena);
  }

  @Override
  public @Nullable Batch next() {
    while (toPass > 0) {
      Batch batch = input.next();
      if (batch == null) {
        return null;
      }
      int skipped = (int) Math.min(toSkip, batch.size());
      int passed = (int) Math.min(toPass, batch.size() - skipped);
      toSkip -= skipped;
      toPass -= passed;
      if (passed > 0) {
        rows = Rows.sequence(rows, skipped, passed);
        return part.subset(batch, rows, passed);
      }
    }
    return null;
  }
}
