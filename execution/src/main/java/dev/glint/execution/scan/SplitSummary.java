package dev.glint.execution.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What metadata says of a split's rows. Unlike {@link ColumnStatistics}, it is exact, and results
 * are made from it.
 *
 * @param rows 0 if another split answers for this one
 * @param columns one for each of the request's columns
 */
public record SplitSummary(long rows, List<SplitSummary.ColumnSummary> columns) {
  /**
   * One column.
   *
   * @param values how many are not NULL, or -1 if unknown
   * @param min boxed; null if it is unknown or there is no value, and likewise {@code max}
   */
  public record ColumnSummary(long values, @Nullable Object min, @Nullable Object max) {
    public static final ColumnSummary UNKNOWN = new ColumnSummary(-1, null, null);

    /** A column that has the same value in so many rows. */
    public static ColumnSummary ofConstant(@Nullable Object value, long rows) {
      return new ColumnSummary(value == null ? 0 : rows, value, value);
    }
  }
}
