/**
 * Operators on keys and values: partitioning, combining, sorting and grouping, all able to spill.
 */
@NullMarked
package dev.glint.core.keyed;

import org.jspecify.annotations.NullMarked;
