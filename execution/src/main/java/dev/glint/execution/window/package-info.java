/**
 * Window functions' contract, frames, and the operator that computes them over sorted partitions.
 */
@NullMarked
package dev.glint.execution.window;

import org.jspecify.annotations.NullMarked;
