package dev.glint.optimizer.cost;

import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import java.util.List;

/** Other ways to compute parts of a plan, such as a remote statement or a materialized view. */
public interface Alternatives {
  /**
   * Plans that give a node's rows, with its column types. They belong to the node's cluster, and
   * may use what lies below the node, but not the node itself.
   */
  List<Rel> of(Rel node);

  /**
   * What a scan costs besides the handling of its rows here, in the units of {@link CostModel}: a
   * database's own work, say, and the transfer. It is asked of every scan, old or new.
   */
  default double extraCost(ScanRel scan, Estimator estimator) {
    return 0;
  }
}
