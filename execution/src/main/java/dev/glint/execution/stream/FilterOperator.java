package dev.glint.execution.stream;

import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import org.jspecify.annotations.Nullable;

/** Keeps the rows that a selector chooses. */
public final class FilterOperator implements BatchStream {
  private final BatchStream input;
  private final Selector selector;
  private final Selection kept;
  private int[] rows = {};

  public FilterOperator(BatchStream input, Selector selector, Arena arena) {
    this.input = input;
    this.selector = selector;
    this.kept = new Selection(arena);
  }

  @Override
  public @Nullable Batch next() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      rows = Rows.ensure(rows, batch.size());
      int count = selector.select(batch, rows);
      if (count > 0) {
        return kept.subset(batch, rows, count);
      }
    }
    return null;
  }
}
