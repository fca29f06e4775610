package dev.glint.execution.plan;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.sort.TopRows;
import dev.glint.execution.stage.Pipeline;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The first {@code count} rows in sorted order, as one partition. */
public record TopN(Plan input, List<SortKey> keys, long count) implements UnaryPlan {
  /** More rows than this are sorted in full, which can spill. */
  private static final long MAX_ROWS_KEPT = 100_000;

  @Override
  public String describe(PlanNames names) {
    return "TopN " + count + " by " + names.order(keys);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(SortKey.expressions(keys)).orderSensitiveIf(true);
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    if (count > MAX_ROWS_KEPT || count == 0 || keys.isEmpty()) {
      return new Limit(count == 0 || keys.isEmpty() ? input : new Sort(input, keys, true), 0, count)
          .compile(compiler, hints);
    }
    OperatorFactory top = top(types(), keys, (int) count);
    LineageBuilder steps = compiler.steps();
    return compiler
        .stage(
            "leading rows",
            compiler.pipe(LateMaterialization.compile(compiler, input, keys.get(0), count), top),
            rows ->
                rows.getNumPartitions() == 1
                    ? rows
                    : steps.pipe(new Exchange(compiler, types()).gatherNow(rows), top))
        .read(rows -> rows);
  }

  private static OperatorFactory top(List<DataType> types, List<SortKey> keys, int count) {
    return (batches, context) -> new TopRows(batches, types, keys, count, context);
  }
}
