/**
 * The Calcite plan: {@code RelNode}s whose columns have Spark's types, and what can be known of
 * them without statistics.
 */
@NullMarked
package dev.glint.optimizer.rel;

import org.jspecify.annotations.NullMarked;
