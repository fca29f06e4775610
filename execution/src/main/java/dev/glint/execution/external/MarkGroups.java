package dev.glint.execution.external;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.window.GroupBoundaries;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds a last, boolean column to rows that are sorted by their leading columns. It is true where
 * those differ from the row before, so that code outside the engine need not know what is equal.
 */
public final class MarkGroups implements BatchStream {
  private final BatchStream input;
  private final GroupBoundaries boundaries;
  private final FlatVector marks;

  public MarkGroups(BatchStream input, List<DataType> keys, Arena arena) {
    this.input = input;
    this.boundaries =
        new GroupBoundaries(IntStream.range(0, keys.size()).toArray(), keys, true, arena);
    this.marks = FlatVector.of(DataTypes.BooleanType, arena);
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    boolean[] changed = new boolean[batch.size()];
    boundaries.mark(batch, changed);
    marks.reset();
    for (boolean mark : changed) {
      marks.append(mark);
    }
    return new ConcatenatedBatch(batch, Batch.of(batch.size(), marks));
  }
}
