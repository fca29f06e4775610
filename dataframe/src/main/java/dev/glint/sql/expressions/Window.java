package dev.glint.sql.expressions;

import dev.glint.sql.Column;

/**
 * Starts a {@link WindowSpec}.
 *
 * <pre>{@code
 * staff.withColumn("rank", rank().over(Window.partitionBy("dept").orderBy(desc("pay"))));
 * }</pre>
 */
public final class Window {
  private Window() {}

  /** See {@link WindowSpec#partitionBy(String, String...)}. */
  public static WindowSpec partitionBy(String column, String... more) {
    return WindowSpec.EVERYTHING.partitionBy(column, more);
  }

  /** See {@link WindowSpec#partitionBy(Column...)}. */
  public static WindowSpec partitionBy(Column... columns) {
    return WindowSpec.EVERYTHING.partitionBy(columns);
  }

  /** See {@link WindowSpec#orderBy(String, String...)}. */
  public static WindowSpec orderBy(String column, String... more) {
    return WindowSpec.EVERYTHING.orderBy(column, more);
  }

  /** See {@link WindowSpec#orderBy(Column...)}. */
  public static WindowSpec orderBy(Column... columns) {
    return WindowSpec.EVERYTHING.orderBy(columns);
  }

  /** See {@link WindowSpec#rowsBetween}. */
  public static WindowSpec rowsBetween(long start, long end) {
    return WindowSpec.EVERYTHING.rowsBetween(start, end);
  }

  /** See {@link WindowSpec#rangeBetween}. */
  public static WindowSpec rangeBetween(long start, long end) {
    return WindowSpec.EVERYTHING.rangeBetween(start, end);
  }

  /** The bound that is the first row of the partition. */
  public static long unboundedPreceding() {
    return Long.MIN_VALUE;
  }

  /** The bound that is the last row of the partition. */
  public static long unboundedFollowing() {
    return Long.MAX_VALUE;
  }

  /** The bound that is the current row. */
  public static long currentRow() {
    return 0;
  }
}
