/**
 * Runs a resolved query: plans it, streams its batches, and holds batches in memory or in the
 * cache.
 */
@NullMarked
package dev.glint.session.run;

import org.jspecify.annotations.NullMarked;
