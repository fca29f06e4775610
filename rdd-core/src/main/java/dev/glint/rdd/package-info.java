/**
 * Resilient distributed datasets: lazy, immutable, partitioned collections, with Spark's Java API.
 * Start from {@link dev.glint.rdd.GlintContext}.
 */
@NullMarked
package dev.glint.rdd;

import org.jspecify.annotations.NullMarked;
