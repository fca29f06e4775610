/**
 * The stage graph of a query, and the scheduler that runs it. The graph knows jobs and their order,
 * and nothing of operators.
 */
@NullMarked
package dev.glint.execution.stage;

import org.jspecify.annotations.NullMarked;
