/**
 * From the analyzer's resolved tree to Calcite's nodes. Subqueries and set operations become joins
 * on the way.
 */
@NullMarked
package dev.glint.optimizer.translate;

import org.jspecify.annotations.NullMarked;
