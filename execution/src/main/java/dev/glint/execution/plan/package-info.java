/**
 * Physical plans, which are immutable values, and the {@code Query} that compiles them to a graph
 * of stages and runs it.
 */
@NullMarked
package dev.glint.execution.plan;

import org.jspecify.annotations.NullMarked;
