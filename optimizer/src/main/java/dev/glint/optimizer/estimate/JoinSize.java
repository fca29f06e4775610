package dev.glint.optimizer.estimate;

import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rel.JoinRel;
import java.util.ArrayList;
import java.util.List;

/** The rows of a join, from those of its inputs and from the values of its keys. */
public final class JoinSize {
  /** An anti join is never expected to keep less than this. */
  private static final double MIN_UNMATCHED = 0.1;

  private final List<ColumnEstimate> leftKeys = new ArrayList<>();
  private final List<ColumnEstimate> rightKeys = new ArrayList<>();
  private double residual = 1;

  public void addKey(ColumnEstimate left, ColumnEstimate right) {
    leftKeys.add(left);
    rightKeys.add(right);
  }

  /** Notes a condition that keeps a part of the pairs with equal keys. */
  public void addResidual(double selectivity) {
    residual *= selectivity;
  }

  @OutOfLine
  public double rows(JoinRel.Type type, double leftRows, double rightRows) {
    double values = values(Math.max(leftRows, rightRows));
    double pairs = leftRows * rightRows / values * residual;
    double rightValues =
        Math.min(rightRows, ColumnEstimate.combinations(rightKeys, ColumnEstimate::distinct));
    double matched = Math.min(pairs, leftRows * Math.min(1, rightValues / values));
    double rows =
        switch (type) {
          case INNER -> pairs;
          case LEFT -> pairs + leftRows - matched;
          case FULL -> Math.max(pairs + leftRows - matched, rightRows);
          case SEMI -> matched;
          case ANTI -> Math.max(leftRows - matched, leftRows * MIN_UNMATCHED);
          case MARK, SINGLE -> leftRows;
        };
    return Math.max(1, Math.min(rows, 1e30));
  }

  /** One in how many pairs has equal keys. */
  private double values(double largerSide) {
    double maxRows = largerSide;
    double product = 1;
    double largest = 1;
    for (int i = 0; i < leftKeys.size(); i++) {
      ColumnEstimate left = leftKeys.get(i);
      ColumnEstimate right = rightKeys.get(i);
      // Filtered sides are random parts of the smaller domain, unless one still has more values.
      double values =
          Math.max(
              Math.min(left.domain(), right.domain()),
              Math.max(left.reliableDistinct(), right.reliableDistinct()));
      maxRows = Math.max(maxRows, Math.max(left.origin().rows(), right.origin().rows()));
      product *= values;
      largest = Math.max(largest, values);
    }
    if (leftKeys.size() < 2) {
      return product;
    }
    // The columns of a compound key are not independent: one side's rows bound their combinations,
    // and nothing tells which side that is.
    double bound =
        Math.sqrt(
            ColumnEstimate.combinations(leftKeys, ColumnEstimate::domain)
                * ColumnEstimate.combinations(rightKeys, ColumnEstimate::domain));
    return Math.max(largest, Math.min(product, Math.min(bound, maxRows)));
  }
}
