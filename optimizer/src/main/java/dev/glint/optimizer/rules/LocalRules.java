package dev.glint.optimizer.rules;

import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;

/** Fires the rules that need no knowledge from above, in Calcite's planner, until none applies. */
public final class LocalRules {
  private static final List<LocalRule<?>> RULES =
      List.of(new LimitRankedWindow(), new PushLimit(), new SimplifyGrouping());

  private LocalRules() {}

  public static Rel apply(Rel root) {
    // The planner copies the plan into a graph, which a plan that no rule fits can do without.
    return SharedTable.rewriteAll(
        root,
        plan -> Properties.contains(plan, LocalRules::fits) ? run(List.copyOf(RULES), plan) : plan);
  }

  private static boolean fits(Rel node) {
    for (LocalRule<?> rule : RULES) {
      if (rule.appliesTo(node)) {
        return true;
      }
    }
    return false;
  }

  /** In the result, equal subtrees are the same object. */
  static Rel run(List<RelOptRule> rules, Rel plan) {
    HepPlanner planner = new HepPlanner(HepProgram.builder().addRuleCollection(rules).build());
    planner.setRoot(plan);
    return (Rel) planner.findBestExp();
  }
}
