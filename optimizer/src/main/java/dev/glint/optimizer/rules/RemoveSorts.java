package dev.glint.optimizer.rules;

import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.SortRel;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.scalar.Expressions;

/**
 * Removes a sort whose order nothing above can see.
 *
 * <pre>
 * Aggregate(sum)        Aggregate(sum)
 *   Sort           =&gt;     input
 *     input
 * </pre>
 */
public final class RemoveSorts {
  private RemoveSorts() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, plan -> rewrite(plan, true));
  }

  private static Rel rewrite(Rel rel, boolean orderShows) {
    if (rel instanceof SortRel && !orderShows) {
      return rewrite(rel.input(), false);
    }
    boolean inputOrderShows =
        !Expressions.deterministic(rel.expressions()) || showsInputOrder(rel, orderShows);
    return rel.mapInputs(input -> rewrite(input, inputOrderShows));
  }

  private static boolean showsInputOrder(Rel rel, boolean orderShows) {
    if (rel instanceof AggregateRel aggregate) {
      return aggregate.isOrderSensitive();
    } else if (rel instanceof LimitRel limit) {
      return limit.keys().isEmpty();
    } else if (rel instanceof SortRel sort) {
      return !sort.isGlobal();
    } else if (rel instanceof JoinRel) {
      return false;
    }
    return orderShows
        || !(rel instanceof ProjectRel || rel instanceof FilterRel || rel instanceof UnionRel);
  }
}
