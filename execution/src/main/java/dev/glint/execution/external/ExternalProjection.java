package dev.glint.execution.external;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the leading columns of its input, and then the result of each use of an external function,
 * whose arguments are the other columns. The leading ones wait in a queue while their rows are
 * away.
 */
public final class ExternalProjection implements BatchStream {
  private final int passed;
  private final BatchQueue waiting;
  private final Unpacker unpacker;
  private final ExternalFunction.Results results;
  private final Selection keptRange;
  private final Selection resultRange;

  private Batch kept = Batch.of(0);
  private Batch computed = Batch.of(0);
  private int keptLeft;
  private int computedLeft;

  /**
   * @param passed how many columns are passed on; the uses count their arguments from there
   */
  public ExternalProjection(
      BatchStream input,
      List<DataType> types,
      int passed,
      List<ExternalFunction.Use> uses,
      OperatorContext context) {
    Arena arena = context.arena();
    this.passed = passed;
    this.waiting = new BatchQueue(context);
    this.unpacker = new Unpacker(types.subList(0, passed), arena);
    this.keptRange = new Selection(arena);
    this.resultRange = new Selection(arena);
    BatchStream rows = new BatchSplitter(input, arena);
    BatchStream arguments =
        () -> {
          Batch batch = rows.next();
          if (batch == null) {
            return null;
          }
          if (passed > 0) {
            waiting.add(columns(batch, 0, passed));
          }
          return columns(batch, passed, types.size());
        };
    this.results =
        uses.get(0)
            .function()
            .open(uses, arguments, types.subList(passed, types.size()), context.batchSize(), arena);
    context.closeFirst(results);
  }

  private static Batch columns(Batch batch, int first, int end) {
    Vector[] columns = new Vector[end - first];
    Arrays.setAll(columns, i -> batch.column(first + i));
    return Batch.of(batch.size(), columns);
  }

  @Override
  public @Nullable Batch next() {
    if (passed == 0) {
      return results.next();
    }
    if (computedLeft == 0) {
      Batch batch = results.next();
      if (batch == null) {
        return null;
      }
      computed = batch;
      computedLeft = batch.size();
    }
    if (keptLeft == 0) {
      kept = unpacker.unpack(waiting.remove());
      keptLeft = kept.size();
    }
    int count = Math.min(keptLeft, computedLeft);
    Batch left = keptRange.range(kept, kept.size() - keptLeft, count);
    Batch right = resultRange.range(computed, computed.size() - computedLeft, count);
    keptLeft -= count;
    computedLeft -= count;
    return new ConcatenatedBatch(left, right);
  }
}
