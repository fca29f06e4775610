/**
 * Spark's types, functions and constants as Calcite sees them. Calcite may move and compare
 * expressions, but only the engine types, casts and folds them.
 */
@NullMarked
package dev.glint.optimizer.rex;

import org.jspecify.annotations.NullMarked;
