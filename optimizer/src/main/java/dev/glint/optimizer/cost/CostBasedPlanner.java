package dev.glint.optimizer.cost;

import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.Expressions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.metadata.RelMetadataQuery;

/**
 * Chooses among alternatives with Calcite's Volcano planner. Each alternative joins the set of its
 * node's equivalents, and the planner builds the plan of least total cost from those sets.
 */
public final class CostBasedPlanner {
  private CostBasedPlanner() {}

  /** The cheapest plan. One without alternatives is returned as it is, and no search starts. */
  public static Rel choose(Rel root, Alternatives alternatives) {
    return SharedTable.rewriteAll(root, plan -> cheapest(plan, alternatives));
  }

  /** The cheapest of several plans of one whole query, each with shared tables of its own. */
  public static Rel chooseWhole(Rel plan, List<Rel> others) {
    return search(
        plan,
        Map.of(plan, others),
        new CostModel(node -> List.of(), Expressions.concat(List.of(plan), others)));
  }

  private static Rel cheapest(Rel plan, Alternatives alternatives) {
    Map<Rel, List<Rel>> found = new LinkedHashMap<>();
    collect(plan, alternatives, found);
    return found.isEmpty() ? plan : search(plan, found, new CostModel(alternatives, List.of()));
  }

  private static Rel search(Rel plan, Map<Rel, List<Rel>> found, CostModel costs) {
    RelOptCluster cluster = plan.getCluster();
    RelOptPlanner planner = cluster.getPlanner();
    Supplier<RelMetadataQuery> withoutCosts = cluster.getMetadataQuerySupplier();
    cluster.setMetadataQuerySupplier(() -> new Estimator(costs));
    cluster.invalidateMetadataQuery();
    try {
      planner.setRoot(plan);
      found.forEach(
          (node, others) ->
              others.forEach(
                  other -> planner.ensureRegistered(other, planner.ensureRegistered(node, null))));
      return (Rel) planner.findBestExp();
    } finally {
      planner.clear();
      cluster.setMetadataQuerySupplier(withoutCosts);
      cluster.invalidateMetadataQuery();
    }
  }

  private static void collect(Rel node, Alternatives alternatives, Map<Rel, List<Rel>> found) {
    for (Rel input : node.inputs()) {
      collect(input, alternatives, found);
    }
    List<Rel> others = alternatives.of(node);
    if (!others.isEmpty()) {
      found.put(node, others);
    }
  }
}
