package dev.glint.optimizer.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What is expected of a column's values.
 *
 * @param distinct how many different ones are left at this node
 * @param domain how many they were drawn from, before rows were dropped for other columns' sake
 * @param min NaN if unknown, as is {@code max}
 * @param origin the table that it came from
 */
public record ColumnEstimate(
    double distinct, double domain, double nullFraction, double min, double max, Origin origin) {
  private static final double GUESSED_VALUES = 10;

  /** A table, whose rows bound the combinations of its columns; compared by identity. */
  public static final class Origin {
    private final double rows;
    private final boolean guessed;

    Origin(double rows, boolean guessed) {
      this.rows = rows;
      this.guessed = guessed;
    }

    double rows() {
      return rows;
    }
  }

  /** Values of which only their number is known. */
  public static ColumnEstimate of(double distinct) {
    double count = Math.max(distinct, 1);
    return new ColumnEstimate(count, count, 0, Double.NaN, Double.NaN, new Origin(count, false));
  }

  /** Values of which nothing is known but that there are no more of them than rows. */
  static ColumnEstimate atMost(double rows) {
    return new ColumnEstimate(rows, rows, 0, Double.NaN, Double.NaN, new Origin(rows, true));
  }

  /**
   * The number of values that can be relied on. Taking a mere upper bound for it would promise that
   * a condition or a join leaves next to nothing.
   */
  double reliableDistinct() {
    return origin.guessed ? Math.min(distinct, GUESSED_VALUES) : distinct;
  }

  /** After a random part of the rows is kept. */
  public ColumnEstimate thinned(double rowsBefore, double rowsAfter) {
    if (rowsAfter >= rowsBefore) {
      return this;
    }
    double left =
        distinct * (1 - Math.pow(1 - rowsAfter / rowsBefore, Math.max(1, rowsBefore / distinct)));
    return new ColumnEstimate(
        Math.max(1, Math.min(left, rowsAfter)), domain, nullFraction, min, max, origin);
  }

  /** After a condition on the column itself keeps a part of its values. */
  ColumnEstimate narrowed(double fraction) {
    return new ColumnEstimate(
        Math.max(1, distinct * fraction), Math.max(1, domain * fraction), 0, min, max, origin);
  }

  /** After a join keeps only the values that another column has too. */
  public ColumnEstimate matching(ColumnEstimate other) {
    return new ColumnEstimate(
        Math.min(distinct, other.distinct), Math.min(domain, other.domain), 0, min, max, origin);
  }

  /** How many combinations some columns have, where {@code count} gives each one's values. */
  static double combinations(List<ColumnEstimate> columns, ToDoubleFunction<ColumnEstimate> count) {
    Map<Origin, Double> byOrigin = new LinkedHashMap<>();
    for (ColumnEstimate column : columns) {
      byOrigin.merge(
          column.origin,
          count.applyAsDouble(column),
          (a, b) -> Math.min(a * b, Math.max(column.origin.rows(), Math.max(a, b))));
    }
    double combinations = 1;
    for (double part : byOrigin.values()) {
      combinations *= part;
    }
    return combinations;
  }
}
