package dev.glint.optimizer.view;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.FileMetadataSource;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import org.jspecify.annotations.Nullable;

/** Whether a plan gives the same rows each time that it reads the same tables. */
public final class Repeatability {
  private Repeatability() {}

  /**
   * Why the stored rows of a plan cannot stand in for it, as the end of a sentence; null if they
   * can.
   */
  public static @Nullable String obstacle(LogicalPlan plan) {
    for (LogicalPlan node : PlanWalk.nodes(plan)) {
      if (dependsOnPosition(node)) {
        return "is not deterministic";
      } else if (node instanceof LogicalPlan.Extension
          || Expression.anyCallsUserCode(node.computations())) {
        return "runs a user's code";
      } else if (node instanceof LogicalPlan.Repartition
          || (node instanceof LogicalPlan.Sort sort && !sort.global())) {
        return "arranges its rows in partitions";
      } else if (node instanceof LogicalPlan.Scan scan
          && scan.source() instanceof FileMetadataSource) {
        return "reads the metadata of files";
      }
    }
    return PlanWalk.expressions(plan).contains(QueryTime.INSTANCE) ? "reads the clock" : null;
  }

  /**
   * Whether a node's values may depend on the order and the partitions of its input, as with a
   * seeded {@code rand}.
   */
  static boolean dependsOnPosition(LogicalPlan node) {
    return node instanceof LogicalPlan.Sample || !Expression.allDeterministic(node.computations());
  }
}
