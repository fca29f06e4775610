/** The choice among equivalent plans, by Calcite's cost-based planner. */
@NullMarked
package dev.glint.optimizer.cost;

import org.jspecify.annotations.NullMarked;
