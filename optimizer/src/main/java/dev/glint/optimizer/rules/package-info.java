/**
 * Rewrites of the Calcite plan. Local ones are rules of a {@code HepPlanner}; those that carry
 * knowledge along the tree walk it once, where a planner would fire once for each step.
 */
@NullMarked
package dev.glint.optimizer.rules;

import org.jspecify.annotations.NullMarked;
