package dev.glint.optimizer.cost;

import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.OrderingRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.rel.WindowRel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/** What a node costs by itself, where streaming one narrow row through an operator costs 1. */
public final class CostModel implements BuiltInMetadata.NonCumulativeCost.Handler {
  /** The bytes of a row that cost 1 to read. */
  private static final double BYTES_READ = 16;

  private final Alternatives alternatives;

  /** How many uses share the cost of each table, where the plans differ in their shared tables. */
  private final Map<SharedTable, Integer> uses = new HashMap<>();

  /** The shared tables of {@code wholePlans} are charged to their uses. */
  CostModel(Alternatives alternatives, List<Rel> wholePlans) {
    this.alternatives = alternatives;
    wholePlans.forEach(this::countUses);
  }

  private void countUses(Rel rel) {
    if (rel instanceof SharedRel use && uses.merge(use.table(), 1, Integer::sum) == 1) {
      countUses(use.table().plan());
    }
    rel.inputs().forEach(this::countUses);
  }

  /** What the uses of shared tables in a plan pay towards computing them. */
  private double shares(Rel rel, Estimator estimator) {
    if (rel instanceof SharedRel use && uses.containsKey(use.table())) {
      Rel plan = use.table().plan();
      return (ofPlan(plan, estimator) + shares(plan, estimator)) / uses.get(use.table());
    }
    return rel.inputs().stream().mapToDouble(input -> shares(input, estimator)).sum();
  }

  /** The cost of a whole plan, if the engine runs all of it. */
  public static double ofPlan(Rel plan, Estimator estimator) {
    double cost = ofNode(plan, estimator);
    for (Rel input : plan.inputs()) {
      cost += ofPlan(input, estimator);
    }
    return cost;
  }

  @Override
  public RelOptCost getNonCumulativeCost(RelNode node, RelMetadataQuery query) {
    Estimator estimator = (Estimator) query;
    double extra =
        node instanceof ScanRel scan
            ? alternatives.extraCost(scan, estimator)
            : node instanceof SharedRel use ? shares(use, estimator) : 0;
    return new RelOptCostImpl(ofNode((Rel) node, estimator) + extra);
  }

  private static double ofNode(Rel rel, Estimator estimator) {
    double rows = estimator.rows(rel);
    if (rel.getInputs().isEmpty()) {
      return rows * (1 + Estimator.rowBytes(rel) / BYTES_READ);
    } else if (rel instanceof JoinRel join) {
      return rows
          + Math.min(
              hashJoin(join.left(), join.right(), estimator),
              hashJoin(join.right(), join.left(), estimator));
    } else if (rel instanceof UnionRel
        || (rel instanceof ProjectRel project && project.isPlain())) {
      return 0;
    }
    double read = estimator.rows(rel.input());
    if (rel instanceof AggregateRel) {
      return read * Math.max(1, rel.width()) + Estimator.buildCost(rows, Estimator.rowBytes(rel));
    } else if (rel instanceof LimitRel limit && limit.keys().isEmpty()) {
      return rows;
    } else if (rel instanceof OrderingRel || rel instanceof WindowRel) {
      return read + rows * Math.log1p(rows) + Estimator.buildCost(rows, Estimator.rowBytes(rel));
    }
    return Math.max(read, rows);
  }

  private static double hashJoin(Rel probe, Rel build, Estimator estimator) {
    return estimator.rows(probe)
        + Estimator.buildCost(estimator.rows(build), Estimator.rowBytes(build));
  }
}
