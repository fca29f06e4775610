/**
 * Loops that exist twice: in scalar form, and on the Vector API, under {@code src/vector}. {@link
 * dev.glint.execution.simd.Kernels} has the rule that chooses between them.
 */
@NullMarked
package dev.glint.execution.simd;

import org.jspecify.annotations.NullMarked;
