/**
 * Runs the user's Java code inside a query: typed transformations, groups, functions and
 * aggregators.
 */
@NullMarked
package dev.glint.typed;

import org.jspecify.annotations.NullMarked;
