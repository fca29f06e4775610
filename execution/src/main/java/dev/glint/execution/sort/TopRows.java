package dev.glint.execution.sort;

import dev.glint.execution.expression.Projection;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Rows;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a stream in sorted order. Once it has enough, it drops at sight the rows that
 * come after the last.
 */
public final class TopRows implements BatchStream {
  private final BatchStream input;
  private final KeyedRows layout;
  private final Projection withKeys;
  private final int limit;
  private final OperatorContext context;
  private final KeyPrefixes words;
  private BatchBuilder kept;
  private BatchBuilder spare;
  private long lastWord = Long.MAX_VALUE;
  private int[] rows = {};
  private @Nullable BatchStream output;

  public TopRows(
      BatchStream input,
      List<DataType> types,
      List<SortKey> keys,
      int limit,
      OperatorContext context) {
    this.input = input;
    this.layout = KeyedRows.of(types, keys);
    this.withKeys = new Projection(layout.columns(), context.binder());
    this.limit = limit;
    this.context = context;
    this.words = new KeyPrefixes(keys.get(0));
    this.kept = new BatchBuilder(layout.types(), context.arena());
    this.spare = new BatchBuilder(layout.types(), context.arena());
  }

  @Override
  public @Nullable Batch next() {
    if (output == null) {
      for (Batch batch = input.next(); batch != null; batch = input.next()) {
        add(withKeys.apply(batch));
      }
      output =
          new PermutedBatchStream(
              kept,
              layout.order(kept),
              Math.min(limit, kept.size()),
              context.arena(),
              context.batchSize());
    }
    Batch batch = output.next();
    return batch == null ? null : layout.withoutKeys(batch);
  }

  private void add(Batch batch) {
    long[] leading = words.of(batch.column(layout.keyPositions()[0]));
    rows = Rows.ensure(rows, batch.size());
    int count = 0;
    for (int row = 0; row < batch.size(); row++) {
      if (leading[row] <= lastWord) {
        rows[count++] = row;
      }
    }
    if (count > 0) {
      kept.appendRows(batch, rows, 0, count);
    }
    if (kept.size() >= 2L * limit) {
      spare.reset();
      spare.appendRows(kept, layout.order(kept), 0, limit);
      BatchBuilder best = spare;
      spare = kept;
      kept = best;
      lastWord = words.of(kept.column(layout.keyPositions()[0]))[limit - 1];
    }
  }
}
