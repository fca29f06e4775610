package dev.glint.sql.expressions;

import dev.glint.sql.Column;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The rows that a window function sees from each row: those of its partition, in an order, and
 * within a frame. Start one with {@link Window}, and use it in {@link Column#over(WindowSpec)}. It
 * is immutable.
 */
public final class WindowSpec {
  static final WindowSpec EVERYTHING = new WindowSpec(new Column[0], new Column[0], false);

  // Column.over reads these fields by their names.
  private final Column[] partitionColumns;
  private final Column[] orderColumns;

  /** Whether the bounds count rows, rather than steps in the ordering value. */
  private final boolean rows;

  /** The start and the end of the frame, or nothing if none was given. */
  private final long[] bounds;

  private WindowSpec(
      Column[] partitionColumns, Column[] orderColumns, boolean rows, long... bounds) {
    this.partitionColumns = partitionColumns;
    this.orderColumns = orderColumns;
    this.rows = rows;
    this.bounds = bounds;
  }

  /** Keeps apart the rows that differ in the named columns. */
  public WindowSpec partitionBy(String column, String... more) {
    return partitionBy(named(column, more));
  }

  /** Keeps apart the rows that differ in the given values. */
  public WindowSpec partitionBy(Column... columns) {
    return new WindowSpec(columns.clone(), orderColumns, rows, bounds);
  }

  /**
   * Orders each partition, ascending. Unless a frame is given, it then ends with the current row
   * and its ties.
   */
  public WindowSpec orderBy(String column, String... more) {
    return orderBy(named(column, more));
  }

  /**
   * Orders each partition. Unless a frame is given, it then ends with the current row and its ties.
   */
  public WindowSpec orderBy(Column... columns) {
    return new WindowSpec(partitionColumns, columns.clone(), rows, bounds);
  }

  /** A frame of rows: {@code rowsBetween(-2, 0)} is the current row and the two before it. */
  public WindowSpec rowsBetween(long start, long end) {
    return new WindowSpec(partitionColumns, orderColumns, true, start, end);
  }

  /**
   * A frame of values: {@code rangeBetween(-2, 0)} is the rows whose ordering value is at most 2
   * before the current row's.
   */
  public WindowSpec rangeBetween(long start, long end) {
    return new WindowSpec(partitionColumns, orderColumns, false, start, end);
  }

  private static Column[] named(String first, String[] more) {
    return Stream.concat(Stream.of(first), Arrays.stream(more))
        .map(Column::new)
        .toArray(Column[]::new);
  }
}
