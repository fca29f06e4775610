/**
 * Columns in Arrow's memory layout, and the batches that carry them from one operator to the next.
 */
@NullMarked
package dev.glint.execution.vector;

import org.jspecify.annotations.NullMarked;
