package dev.glint.optimizer;

import dev.glint.execution.plan.Plan;
import dev.glint.logical.DeepStack;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.physical.PhysicalPlanner;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelPrinter;

/**
 * A query that is ready to run, and what EXPLAIN shows of it. Estimates are made when asked for.
 */
public final class OptimizedQuery {
  private final Rel logical;
  private final Estimator estimator = new Estimator();
  private final PhysicalPlanner planner;
  private final Plan plan;
  private final boolean deep;

  OptimizedQuery(Rel logical, boolean optionalRules, boolean deep) {
    this.logical = logical;
    this.deep = deep;
    this.planner = new PhysicalPlanner(optionalRules ? estimator : null);
    this.plan = planner.plan(logical);
  }

  /** Its columns are those of the logical plan's output, by position. */
  public Plan plan() {
    return plan;
  }

  /** The optimized logical plan, a node a line. */
  public synchronized String logicalText() {
    return DeepStack.call(
        deep,
        () -> RelPrinter.print(logical, rel -> "  ~" + Math.round(estimator.rows(rel)) + " rows"));
  }

  /** How many rows a node of {@link #plan} is expected to give; NaN if nothing is known. */
  public synchronized double estimatedRows(Plan node) {
    Rel source = planner.sourceOf(node);
    return source == null ? Double.NaN : DeepStack.call(deep, () -> estimator.rows(source));
  }
}
