package dev.glint.optimizer.rules;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Computes an aggregate once where the query spells it out several times. Other equal subtrees stay
 * apart: they give many rows to store, and each copy gains from its own joins' filters.
 *
 * <pre>
 * Join                        Join
 *   Aggregate over t    =&gt;      Shared s
 *   Aggregate over t            Shared s,   where s = Aggregate over t
 * </pre>
 */
public final class ShareEqualAggregates {
  private final Map<Rel, Integer> parents = new HashMap<>();
  private final Map<Rel, Rel> rewritten = new HashMap<>();

  private ShareEqualAggregates() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, ShareEqualAggregates::share);
  }

  private static Rel share(Rel plan) {
    if (!hasLookalikes(plan, new HashSet<>())) {
      return plan;
    }
    Rel merged = GuardedPlanner.run(plan, Set.of(), List.of());
    ShareEqualAggregates rule = new ShareEqualAggregates();
    rule.count(merged);
    return rule.rewrite(merged);
  }

  private static boolean hasLookalikes(Rel rel, Set<List<Expression>> seen) {
    if (rel instanceof AggregateRel && !seen.add(rel.expressions())) {
      return true;
    }
    for (Rel input : rel.inputs()) {
      if (hasLookalikes(input, seen)) {
        return true;
      }
    }
    return false;
  }

  /** Counts each node's uses; what is inside a shared node is used once. */
  private void count(Rel rel) {
    if (parents.merge(rel, 1, Integer::sum) == 1 || !isWorthSharing(rel)) {
      rel.inputs().forEach(this::count);
    }
  }

  private Rel rewrite(Rel rel) {
    Rel result = rewritten.get(rel);
    if (result == null) {
      result = rel.mapInputs(this::rewrite);
      if (parents.getOrDefault(rel, 0) > 1 && isWorthSharing(rel)) {
        result = new SharedTable("aggregate", result).use();
      }
      rewritten.put(rel, result);
    }
    return result;
  }

  private static boolean isWorthSharing(Rel rel) {
    return rel instanceof AggregateRel
        && Properties.isSelfContained(rel)
        && !Properties.contains(rel, node -> !Expression.allDeterministic(node.expressions()));
  }
}
