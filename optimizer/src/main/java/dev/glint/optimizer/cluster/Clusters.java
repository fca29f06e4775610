package dev.glint.optimizer.cluster;

import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rex.ConstantExecutor;
import dev.glint.optimizer.rex.SparkRexBuilder;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.metadata.RelMetadataQueryBase;

/** Makes clusters with Spark's types, the engine's constant folding, and its estimates. */
public final class Clusters {
  private Clusters() {}

  /** A cluster for one query. Its planner stays idle unless a part of the plan has alternatives. */
  public static RelOptCluster create() {
    VolcanoPlanner planner = new VolcanoPlanner(RelOptCostImpl.FACTORY, null);
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
    // The engine runs the logical nodes themselves, so they need no convention of their own.
    planner.setNoneConventionHasInfiniteCost(false);
    planner.setExecutor(new ConstantExecutor());
    RelOptCluster cluster = RelOptCluster.create(planner, SparkRexBuilder.INSTANCE);
    cluster.setMetadataQuerySupplier(Estimator::new);
    // The constructor leaves the provider of generated handlers in the caller's thread.
    RelMetadataQueryBase.THREAD_PROVIDERS.remove();
    return cluster;
  }
}
