package dev.glint.optimizer.rules;

import dev.glint.error.GeneralErrors;
import dev.glint.optimizer.rel.Rel;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.jspecify.annotations.Nullable;

/** A Calcite rule that looks at one node, and at as much below it as it likes. */
abstract class LocalRule<R extends Rel> extends RelOptRule {
  private final Class<R> matched;

  LocalRule(Class<R> matched) {
    this(matched, null);
  }

  // The alternative, RelRule, wants a generated configuration class for each rule.
  @SuppressWarnings("deprecation")
  LocalRule(Class<R> matched, @Nullable String name) {
    super(
        operand(matched, any()),
        (cluster, schema) -> {
          throw GeneralErrors.internal("Rules make their nodes without a RelBuilder.");
        },
        name);
    this.matched = matched;
  }

  /** An equivalent of the node, or null if the rule does not apply. */
  abstract @Nullable Rel rewrite(R node);

  final boolean appliesTo(Rel node) {
    return matched.isInstance(node) && rewrite(matched.cast(node)) != null;
  }

  @Override
  public final void onMatch(RelOptRuleCall call) {
    Rel rewritten = rewrite(matched.cast(call.rel(0)));
    if (rewritten != null) {
      call.transformTo(rewritten);
    }
  }
}
