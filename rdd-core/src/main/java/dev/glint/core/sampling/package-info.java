/** Estimates that are made in one pass over an RDD. */
@NullMarked
package dev.glint.core.sampling;

import org.jspecify.annotations.NullMarked;
