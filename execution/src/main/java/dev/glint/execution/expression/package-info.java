/**
 * Typed expressions, which are immutable values, and the evaluators that each task binds them to.
 */
@NullMarked
package dev.glint.execution.expression;

import org.jspecify.annotations.NullMarked;
