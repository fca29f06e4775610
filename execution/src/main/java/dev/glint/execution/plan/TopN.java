package dev.glint.execution.plan;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.sort.TopRows;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The first {@code count} rows in sorted order, as one partition. */
public record TopN(Plan input, List<SortKey> keys, long count) implements UnaryPlan {
  /** More rows than this are sorted in full, which can spill. */
  private static final long MAX_ROWS_KEPT = 100_000;

  @Override
  public String describe() {
    return "TopN " + count + " by " + keys;
  }

  @Override
  public boolean isOrderSensitive() {
    return true;
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    if (count > MAX_ROWS_KEPT || count == 0 || keys.isEmpty()) {
      return new Limit(count == 0 || keys.isEmpty() ? input : new Sort(input, keys, true), 0, count)
          .toRdd(query, hints);
    }
    OperatorFactory top = top(types(), keys, (int) count);
    RDD<Batch> rows =
        query.pipe(
            query.lineage(
                LateMaterialization.narrow(query, input, keys.get(0), count), ScanHints.NONE),
            top);
    return rows.getNumPartitions() == 1
        ? rows
        : query.pipe(Exchange.gather(query, rows, types()), top);
  }

  private static OperatorFactory top(List<DataType> types, List<SortKey> keys, int count) {
    return (batches, context) -> new TopRows(batches, types, keys, count, context);
  }
}
