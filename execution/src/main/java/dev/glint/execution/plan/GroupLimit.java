package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.sort.GroupLimitOperator;
import dev.glint.execution.stage.Pipeline;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * Drops most of the rows that cannot rank among the first {@code count} of their group, ahead of
 * the window that ranks them. It may keep more, so the window and its filter stay.
 *
 * @param dense whether the ranking is by {@code dense_rank}
 */
public record GroupLimit(
    Plan input, List<Expression> groupBy, List<SortKey> order, int count, boolean dense)
    implements UnaryPlan {
  /** With more leaders than this, keeping each group's in order costs more than it saves. */
  private static final int MAX_LEADERS = 1000;

  @Override
  public String describe(PlanNames names) {
    return "GroupLimit "
        + count
        + (dense ? " dense" : "")
        + " by "
        + names.order(order)
        + " in "
        + names.of(groupBy);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE.orderSensitiveIf(true);
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    Pipeline rows = compiler.input(input, hints.onlyOn(groupBy).withTasksPerCore(1));
    return order.isEmpty() || count < 1 || count > MAX_LEADERS
        ? rows
        : compiler.pipe(rows, leaders(types(), groupBy, order.get(0), count, dense));
  }

  private static OperatorFactory leaders(
      List<DataType> types, List<Expression> groupBy, SortKey first, int count, boolean dense) {
    return (batches, context) ->
        new GroupLimitOperator(batches, types, groupBy, first, count, dense, context);
  }
}
