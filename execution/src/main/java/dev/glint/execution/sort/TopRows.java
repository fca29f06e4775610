package dev.glint.execution.sort;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.PiecewiseProjection;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.BatchSpillFile;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.stream.FilterOperator;
import dev.glint.execution.stream.LimitOperator;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Unpacker;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a stream in sorted order. Once it has enough, it drops the rows that sort after
 * the last of them without copying those. If its rows do not fit in memory, a sort takes over.
 */
public final class TopRows implements BatchStream {
  private final BatchStream input;
  private final KeyedRows layout;
  private final int limit;
  private final OperatorContext context;
  private final KeyPrefixes prefixes;
  private final Arena arena;
  private final SpillableMemory memory;
  private BatchBuilder kept;
  private BatchBuilder spare;
  private long lastPrefix = Long.MAX_VALUE;
  private @Nullable BatchStream output;

  public TopRows(
      BatchStream input,
      List<DataType> types,
      List<SortKey> keys,
      int limit,
      OperatorContext context) {
    this.layout = KeyedRows.of(types, keys);
    this.input =
        new BatchSplitter(
            candidates(
                new PiecewiseProjection(layout.columns(), context.binder()).over(input),
                context.arena()),
            context.arena());
    this.limit = limit;
    this.context = context;
    this.prefixes = new KeyPrefixes(keys.get(0));
    this.arena = context.arena().child();
    this.memory = context.newSpillableMemory();
    this.kept = new BatchBuilder(layout.types(), arena);
    this.spare = new BatchBuilder(layout.types(), arena);
  }

  @Override
  public @Nullable Batch next() {
    if (output == null) {
      output = collect();
    }
    Batch batch = output.next();
    return batch == null ? null : layout.withoutKeys(batch);
  }

  private BatchStream collect() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      add(batch);
      if (memory.mustSpill(2 * kept.sizeInBytes())) {
        List<SortKey> keys = new ArrayList<>();
        for (int position : layout.keyPositions()) {
          keys.add(
              layout
                  .keys()
                  .get(keys.size())
                  .on(new ColumnRef(position, layout.types().get(position))));
        }
        memory.close();
        BatchStream sorted = new SortOperator(keptThenInput(), layout.types(), keys, context);
        return new LimitOperator(sorted, 0, limit, context.arena());
      }
    }
    memory.pin();
    return bestKept();
  }

  private BatchStream bestKept() {
    return new PermutedBatchStream(
        kept, layout.order(kept), Math.min(limit, kept.size()), arena, context.batchSize());
  }

  /** The best rows so far go through a file, so that their memory is free for the sort. */
  private BatchStream keptThenInput() {
    BatchSpillFile file = context.newSpillFile();
    context.closeFirst(file::close);
    try (arena) {
      BatchStream best = new BatchSplitter(bestKept(), arena);
      for (Batch batch = best.next(); batch != null; batch = best.next()) {
        file.write(batch);
      }
    }
    BatchStream earlier = new Unpacker(layout.types(), context.arena()).stream(file.read());
    return () -> {
      Batch batch = earlier.next();
      return batch != null ? batch : input.next();
    };
  }

  /** The rows that may be among the first; the other columns of the rest are never read. */
  private BatchStream candidates(BatchStream all, Arena viewArena) {
    return new FilterOperator(all, this::selectCandidates, viewArena);
  }

  private int selectCandidates(Batch batch, int[] rows) {
    long[] leading = prefixes.of(batch.column(layout.keyPositions()[0]));
    int count = 0;
    for (int row = 0; row < batch.size(); row++) {
      if (leading[row] <= lastPrefix) {
        rows[count++] = row;
      }
    }
    return count;
  }

  private void add(Batch batch) {
    kept.append(batch);
    if (kept.size() >= 2L * limit) {
      spare.reset();
      spare.appendRows(kept, layout.order(kept), 0, limit);
      BatchBuilder best = spare;
      spare = kept;
      kept = best;
      lastPrefix = prefixes.of(kept.column(layout.keyPositions()[0]))[limit - 1];
    }
  }
}
