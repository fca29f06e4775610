package dev.glint.optimizer.rules;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.SortRel;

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
        !Expression.allDeterministic(rel.expressions()) || showsInputOrder(rel, orderShows);
    return rel.mapInputs(input -> rewrite(input, inputOrderShows));
  }

  private static boolean showsInputOrder(Rel rel, boolean orderShows) {
    return !rel.has(RelProperty.IGNORES_ORDER) && (orderShows || !rel.has(RelProperty.KEEPS_ORDER));
  }
}
