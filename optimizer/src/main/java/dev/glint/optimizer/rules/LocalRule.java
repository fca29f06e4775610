package dev.glint.optimizer.rules;

import dev.glint.optimizer.rel.Rel;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.jspecify.annotations.Nullable;

/** A Calcite rule that looks at one node, and at as much below it as it likes. */
abstract class LocalRule<R extends Rel> extends RelOptRule {
  // The alternative, RelRule, wants a generated configuration class for each rule.
  @SuppressWarnings("deprecation")
  LocalRule(Class<R> matched) {
    super(operand(matched, any()));
  }

  /** An equivalent of the node, or null if the rule does not apply. */
  abstract @Nullable Rel rewrite(R node);

  @Override
  public final void onMatch(RelOptRuleCall call) {
    R node = call.rel(0);
    Rel rewritten = rewrite(node);
    if (rewritten != null) {
      call.transformTo(rewritten);
    }
  }
}
