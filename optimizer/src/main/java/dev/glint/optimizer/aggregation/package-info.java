/** Rules that split, share and fuse aggregates, where the estimates say that it pays. */
@NullMarked
package dev.glint.optimizer.aggregation;

import org.jspecify.annotations.NullMarked;
