package dev.glint.optimizer.physical;

import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import org.jspecify.annotations.Nullable;

/**
 * The rows of partitioned tables that a join's keys could keep from being read, if their side is
 * the one that probes.
 */
final class PrunableRows {
  /** Nothing tells which partitions the other side has keys for. */
  private static final double EXPECTED_SHARE = 0.5;

  private PrunableRows() {}

  static double of(JoinRel join, boolean left, Estimator estimator) {
    JoinRel.Type type = join.type();
    if (left ? !type.needsMatch() : type == JoinRel.Type.FULL) {
      return 0;
    }
    double rows = 0;
    for (Expression term : join.conjuncts()) {
      Compare key = join.asKey(term);
      ScanRel scan =
          key == null || key.operator() != Compare.Operator.EQUAL
              ? null
              : left
                  ? partitionedScan(join.left(), key.left())
                  : partitionedScan(
                      join.right(), ColumnReferences.shift(key.right(), -join.left().width()));
      rows = scan == null ? rows : Math.max(rows, estimator.rows(scan));
    }
    return EXPECTED_SHARE * rows;
  }

  /** The scan of one of whose partition columns a value is a function; null if there is none. */
  private static @Nullable ScanRel partitionedScan(Rel top, Expression value) {
    Rel rel = top;
    Expression source = value;
    while (source != null && ColumnReferences.of(source).cardinality() == 1) {
      int column = ColumnReferences.of(source).nextSetBit(0);
      if (rel instanceof ScanRel scan) {
        return scan.source().partitionValues(scan.fields().get(column)) == null ? null : scan;
      } else if (rel instanceof JoinRel join && column < join.passedColumns()) {
        int split = join.left().width();
        rel = column < split ? join.left() : join.right();
        source = rel.column(column < split ? column : column - split);
      } else if (rel.inputs().size() == 1) {
        source = rel.columnSource(column);
        rel = rel.input();
      } else {
        return null;
      }
    }
    return null;
  }
}
