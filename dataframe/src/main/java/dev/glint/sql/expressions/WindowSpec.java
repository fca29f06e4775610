package dev.glint.sql.expressions;

import dev.glint.sql.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a window function sees from each row: those of its partition, in an order, and
 * within a frame. Start one with {@link Window}, and use it in {@link Column#over(WindowSpec)}. It
 * is immutable.
 */
public final class WindowSpec {
  static final WindowSpec EVERYTHING = new WindowSpec(List.of(), List.of(), null);

  /**
   * The bounds given to {@link #rowsBetween} or {@link #rangeBetween}.
   *
   * @param rows whether they count rows, rather than steps in the ordering value
   */
  public record Frame(boolean rows, long start, long end) {}

  private final List<Column> partitionColumns;
  private final List<Column> orderColumns;
  private final @Nullable Frame frame;

  private WindowSpec(
      List<Column> partitionColumns, List<Column> orderColumns, @Nullable Frame frame) {
    this.partitionColumns = partitionColumns;
    this.orderColumns = orderColumns;
    this.frame = frame;
  }

  /** Keeps apart the rows that differ in the named columns. */
  public WindowSpec partitionBy(String column, String... more) {
    return partitionBy(named(column, more));
  }

  /** Keeps apart the rows that differ in the given values. */
  public WindowSpec partitionBy(Column... columns) {
    return new WindowSpec(List.of(columns), orderColumns, frame);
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
    return new WindowSpec(partitionColumns, List.of(columns), frame);
  }

  /** A frame of rows: {@code rowsBetween(-2, 0)} is the current row and the two before it. */
  public WindowSpec rowsBetween(long start, long end) {
    return new WindowSpec(partitionColumns, orderColumns, new Frame(true, start, end));
  }

  /**
   * A frame of values: {@code rangeBetween(-2, 0)} is the rows whose ordering value is at most 2
   * before the current row's.
   */
  public WindowSpec rangeBetween(long start, long end) {
    return new WindowSpec(partitionColumns, orderColumns, new Frame(false, start, end));
  }

  /** The columns given to {@link #partitionBy(Column...)}. */
  public List<Column> partitionColumns() {
    return partitionColumns;
  }

  /** The columns given to {@link #orderBy(Column...)}. */
  public List<Column> orderColumns() {
    return orderColumns;
  }

  /** The frame, if one was given. */
  public Optional<Frame> frame() {
    return Optional.ofNullable(frame);
  }

  private static Column[] named(String first, String[] more) {
    return Stream.concat(Stream.of(first), Arrays.stream(more))
        .map(Column::new)
        .toArray(Column[]::new);
  }
}
