package dev.glint.optimizer.rules;

import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelPrinter;
import dev.glint.optimizer.scalar.Expressions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;

/** A {@code HepPlanner} that fires a stock rule only where its guard allows. */
final class GuardedPlanner extends HepPlanner {
  private static final int REWRITES_PER_NODE = 100;

  private final Map<RelOptRule, StockRule> guards;

  /** Rules that undo each other would never end. All are optional, so it is safe to stop. */
  private int rewritesLeft;

  private GuardedPlanner(HepProgram program, Map<RelOptRule, StockRule> guards, int nodes) {
    super(program);
    this.rewritesLeft = REWRITES_PER_NODE * nodes;
    this.guards = guards;
  }

  /**
   * At each node the stock rules come first, so that no other rule undoes what prepared them. In
   * the result, equal subtrees are the same object.
   */
  static Rel run(Rel plan, Set<StockRule> stock, List<RelOptRule> own) {
    Map<RelOptRule, StockRule> guards = new LinkedHashMap<>();
    for (StockRule rule : stock) {
      StockRuleLoader.load(rule).forEach(loaded -> guards.put(loaded, rule));
    }
    List<RelOptRule> rules = Expressions.concat(List.copyOf(guards.keySet()), own);
    HepPlanner planner =
        new GuardedPlanner(
            HepProgram.builder().addRuleCollection(rules).build(), guards, size(plan));
    planner.setRoot(plan);
    return (Rel) planner.findBestExp();
  }

  @Override
  protected void fireRule(RelOptRuleCall call) {
    StockRule guard = guards.get(call.getRule());
    if (rewritesLeft > 0 && (guard == null || guard.allows(call.rel(0)))) {
      super.fireRule(call);
    }
  }

  @Override
  protected void notifyTransformation(RelOptRuleCall call, RelNode result, boolean before) {
    super.notifyTransformation(call, result, before);
    rewritesLeft -= before ? 1 : 0;
    assert rewritesLeft > 0
        : call.getRule() + " keeps firing on " + RelPrinter.print(call.rel(0), node -> "");
  }

  private static int size(Rel plan) {
    int size = 1;
    for (Rel input : plan.inputs()) {
      size += size(input);
    }
    return size;
  }
}
