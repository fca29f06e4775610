package dev.glint.execution.sort;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a stream, stably. When memory is short, the rows so far are sorted and spilled as a run,
 * and the runs are merged.
 */
public final class SortOperator implements BatchStream {
  private final BatchStream input;
  private final KeyedRows layout;
  private final OperatorContext context;
  private final SpillableMemory memory;
  private final SpilledRuns runs;
  private @Nullable BatchStream output;

  public SortOperator(
      BatchStream input, List<DataType> types, List<SortKey> keys, OperatorContext context) {
    this.layout = KeyedRows.of(types, keys);
    this.input = context.project(input, layout.columns());
    this.context = context;
    this.memory = context.newSpillableMemory();
    this.runs = new SpilledRuns(layout, context);
  }

  @Override
  public @Nullable Batch next() {
    if (output == null) {
      output = sort();
    }
    Batch batch = output.next();
    return batch == null ? null : layout.withoutKeys(batch);
  }

  private BatchStream sort() {
    Arena arena = context.arena().child();
    BatchBuilder rows = new BatchBuilder(layout.types(), arena);
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      rows.append(batch);
      if (memory.mustSpill(rows.sizeInBytes() + (long) RowSorter.BYTES_PER_ROW * rows.size())) {
        spill(rows, arena);
        arena = context.arena().child();
        rows = new BatchBuilder(layout.types(), arena);
      }
    }
    if (runs.isEmpty()) {
      BatchStream sorted = inOrder(rows, arena);
      memory.pin();
      return sorted;
    }
    if (rows.size() > 0) {
      spill(rows, arena);
    }
    return runs.merge();
  }

  /** Writes the rows as a run, and frees their arena before any runs are merged. */
  private void spill(BatchBuilder rows, Arena arena) {
    try (arena) {
      runs.add(inOrder(rows, arena));
    }
    memory.close();
    runs.compact();
  }

  private BatchStream inOrder(BatchBuilder rows, Arena arena) {
    arena.reserve((long) RowSorter.BYTES_PER_ROW * rows.size());
    int[] order = layout.order(rows);
    arena.release((RowSorter.BYTES_PER_ROW - 4L) * rows.size());
    return new PermutedBatchStream(rows, order, order.length, arena, context.batchSize());
  }
}
