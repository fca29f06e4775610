package dev.glint.execution.join;

import dev.glint.execution.expression.ExpressionBinder;

/**
 * Narrows down the build rows that share a key, where there are too many to test each against the
 * residual.
 */
interface SecondaryIndex {
  /** The search of one task among the rows that {@code equalKeys} finds. */
  Candidates candidates(KeyCandidates equalKeys, ExpressionBinder binder);
}
