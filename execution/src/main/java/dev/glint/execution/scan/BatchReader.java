package dev.glint.execution.scan;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Vector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The base of a reader that makes all requested columns of a window at once. */
public abstract class BatchReader<S extends Split> implements SplitReader<S> {
  private final Arena arena;
  private final List<Gatherer> gatherers = new ArrayList<>();
  private Batch batch = Batch.of(0);

  protected BatchReader(Arena arena) {
    this.arena = arena;
  }

  /** The next rows of the open split, at least one, or null at its end. */
  protected abstract @Nullable Batch nextBatch() throws IOException;

  @Override
  public final int advance() throws IOException {
    Batch next = nextBatch();
    batch = next == null ? Batch.of(0) : next;
    return batch.size();
  }

  @Override
  public final Vector read(int column, int @Nullable [] rows, int count) {
    if (rows == null) {
      return batch.column(column);
    }
    while (gatherers.size() <= column) {
      gatherers.add(new Gatherer(arena));
    }
    return gatherers.get(column).gather(batch.column(column), rows, count);
  }
}
