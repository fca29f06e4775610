package dev.glint.execution.scan;

import org.jspecify.annotations.Nullable;

/**
 * Estimates about a column; they steer plans and never decide a result.
 *
 * @param distinct the number of distinct values, or -1 if unknown
 * @param min the least value, boxed, or null if unknown
 */
public record ColumnStatistics(
    long distinct, double nullFraction, @Nullable Object min, @Nullable Object max) {
  public static final ColumnStatistics UNKNOWN = new ColumnStatistics(-1, 0, null, null);
}
