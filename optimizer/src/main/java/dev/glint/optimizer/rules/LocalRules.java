package dev.glint.optimizer.rules;

import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;

/**
 * Fires the rules that need no knowledge from above, the engine's and Calcite's, in a {@code
 * HepPlanner} until none applies.
 */
public final class LocalRules {
  private static final LocalRules SIMPLIFY =
      new LocalRules(
          List.of(new LimitRankedWindow(), new PushLimit(), new SimplifyGrouping()),
          EnumSet.complementOf(EnumSet.of(StockRule.AGGREGATE_MERGE)));

  private static final LocalRules MERGE =
      new LocalRules(List.of(), EnumSet.of(StockRule.AGGREGATE_MERGE));

  private final List<LocalRule<?>> own;
  private final List<StockRule> stock;
  private final Map<StockRule, NormalizeAggregate> normalizers = new EnumMap<>(StockRule.class);

  private LocalRules(List<LocalRule<?>> own, Set<StockRule> stock) {
    this.own = own;
    this.stock = List.copyOf(stock);
    for (StockRule rule :
        List.of(
            StockRule.AGGREGATE_REMOVE,
            StockRule.AGGREGATE_MERGE,
            StockRule.AGGREGATE_JOIN_REMOVE)) {
      normalizers.put(rule, new NormalizeAggregate(rule));
    }
  }

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, SIMPLIFY::rewrite);
  }

  /** It comes after equal aggregates are shared, since merging one would make it differ. */
  public static Rel mergeAggregates(Rel root) {
    return SharedTable.rewriteAll(root, MERGE::rewrite);
  }

  /** The planner copies the plan into a graph, which a plan that no rule fits can do without. */
  private Rel rewrite(Rel original) {
    Set<StockRule> needed = EnumSet.noneOf(StockRule.class);
    Rel plan = original;
    boolean fits = findRules(plan, needed);
    while (fits) {
      List<RelOptRule> rules = new ArrayList<>();
      for (StockRule rule : needed) {
        if (normalizers.containsKey(rule)) {
          rules.add(normalizers.get(rule));
        }
      }
      rules.addAll(own);
      plan = GuardedPlanner.run(plan, needed, rules);
      // A rewrite may have made work for a rule that was not loaded.
      int loaded = needed.size();
      fits = findRules(plan, needed) && needed.size() > loaded;
    }
    return plan;
  }

  /** Adds Calcite's rules that the plan has a use for, and tells whether any rule fits it. */
  @OutOfLine
  private boolean findRules(Rel node, Set<StockRule> needed) {
    boolean fits = false;
    for (StockRule rule : stock) {
      NormalizeAggregate normalizer = normalizers.get(rule);
      if (rule.allows(node) || (normalizer != null && normalizer.appliesTo(node))) {
        needed.add(rule);
        fits = true;
      }
    }
    for (LocalRule<?> rule : own) {
      fits = fits || rule.appliesTo(node);
    }
    for (Rel input : node.inputs()) {
      fits |= findRules(input, needed);
    }
    return fits;
  }
}
