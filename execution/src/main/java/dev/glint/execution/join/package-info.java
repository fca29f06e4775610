/**
 * Hash joins: the table of one side, its indexes and filters, and the operators that probe it with
 * the other.
 */
@NullMarked
package dev.glint.execution.join;

import org.jspecify.annotations.NullMarked;
