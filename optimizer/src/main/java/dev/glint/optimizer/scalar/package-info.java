/**
 * What rules need to know about expressions: the columns they read, simpler forms, and what they
 * make of NULL.
 */
@NullMarked
package dev.glint.optimizer.scalar;

import org.jspecify.annotations.NullMarked;
