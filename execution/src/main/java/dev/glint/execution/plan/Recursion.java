package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.error.RecursionErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;

/**
 * The anchor's rows, then the step's over the rows of the round before, until a round has none.
 * Rounds pass through the driver, so that their lineage does not grow.
 *
 * @param maxLevels how many rounds may give rows before the query fails; negative for any number
 * @param maxRows how many rows there may be before the query fails; negative for any number
 * @param wantedRows after how many rows the consumer, a LIMIT, needs no more; negative for all
 */
public record Recursion(
    int id, Plan anchor, Plan step, long maxLevels, long maxRows, long wantedRows) implements Plan {
  @Override
  public List<DataType> types() {
    return anchor.types();
  }

  @Override
  public List<Plan> inputs() {
    return List.of(anchor, step);
  }

  @Override
  public String describe() {
    return "Recursion #" + id;
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    Arena held = new Arena(Internals.memoryPool(query.context()), "A recursive query");
    query.onClose(held::close);
    List<PackedBatch> all = new ArrayList<>();
    List<PackedBatch> round = query.collect(anchor);
    long rows = 0;
    for (long level = 1; !round.isEmpty() || (query.isRehearsal() && level == 1); level++) {
      if (maxLevels >= 0 && level > maxLevels) {
        throw RecursionErrors.tooManyLevels(maxLevels);
      }
      all.addAll(round);
      held.reserve(round.stream().mapToLong(PackedBatch::sizeInBytes).sum());
      rows += round.stream().mapToLong(PackedBatch::size).sum();
      if (wantedRows >= 0 && rows >= wantedRows) {
        break;
      } else if (wantedRows < 0 && maxRows >= 0 && rows > maxRows) {
        throw RecursionErrors.tooManyRows(maxRows);
      }
      round = nextRound(query, round);
    }
    return query.unpack(spread(query, all), types());
  }

  private List<PackedBatch> nextRound(Query query, List<PackedBatch> previous) {
    Query.Mark mark = query.mark();
    query.named().put(WorkTable.name(id), spread(query, previous));
    List<PackedBatch> round = query.collect(step);
    query.releaseTo(mark);
    return round;
  }

  private static RDD<PackedBatch> spread(Query query, List<PackedBatch> batches) {
    long bytes = batches.stream().mapToLong(PackedBatch::sizeInBytes).sum();
    return query
        .context()
        .parallelize(batches, query.options().tasksFor(bytes, query.options().parallelism()));
  }
}
