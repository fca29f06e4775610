package dev.glint.optimizer.order;

import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;

/**
 * Puts adjacent joins in the order that is expected to cost least. Left, semi, anti and mark joins
 * move with the inner ones.
 *
 * <pre>
 * (big JOIN large) SEMI JOIN small   =&gt;   (big SEMI JOIN small) JOIN large
 * </pre>
 *
 * Calcite's DPhyp takes its estimates from the metadata providers, and gives up on larger graphs.
 */
public final class OrderJoins {
  private final Estimator estimator = new Estimator();

  private OrderJoins() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, new OrderJoins()::rewrite);
  }

  private Rel rewrite(Rel rel) {
    if (JoinGraph.countInputs(rel) < 3) {
      return rel.mapInputs(this::rewrite);
    }
    JoinGraph graph = new JoinGraph(rel, this::rewrite);
    JoinTree best = new JoinSearch(new JoinCosts(graph, estimator)).cheapest();
    return new JoinBuilder(graph, estimator).build(best);
  }
}
