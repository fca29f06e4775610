/**
 * Ordering rows: in memory by radix, past memory by merging runs, and when only the leading rows
 * matter.
 */
@NullMarked
package dev.glint.execution.sort;

import org.jspecify.annotations.NullMarked;
