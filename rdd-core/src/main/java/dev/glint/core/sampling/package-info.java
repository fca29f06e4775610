/** Randomness and estimates: the generator behind samples, and a sketch of distinct values. */
@NullMarked
package dev.glint.core.sampling;

import org.jspecify.annotations.NullMarked;
