/** Comparisons, logical connectives and the functions that choose among values. */
@NullMarked
package dev.glint.functions.predicate;

import org.jspecify.annotations.NullMarked;
