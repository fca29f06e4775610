package dev.glint.optimizer.estimate;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.optimizer.scalar.Prefilter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The part of some rows that conditions keep. Different columns are taken as independent. */
public final class Selectivity {
  private static final double UNKNOWN_RANGE = 0.33;
  private static final double UNKNOWN_TEST = 0.2;

  private final Function<Expression, ColumnEstimate> values;

  /** {@code values} estimates any expression over the rows. */
  public Selectivity(Function<Expression, ColumnEstimate> values) {
    this.values = values;
  }

  public double of(List<Expression> terms) {
    double kept = 1;
    // Bounds on one value are taken together: the part below the upper one, less that below the
    // lower.
    Map<Expression, double[]> ranges = new HashMap<>();
    for (Expression term : terms) {
      double below = term instanceof Compare compare ? partBelow(compare) : Double.NaN;
      if (Double.isNaN(below)) {
        kept *= of(term);
        continue;
      }
      Compare bound = (Compare) term;
      double[] range = ranges.computeIfAbsent(bound.left(), value -> new double[] {0, 1});
      if (bound.operator() == Compare.Operator.LESS
          || bound.operator() == Compare.Operator.LESS_OR_EQUAL) {
        range[1] = Math.min(range[1], below);
      } else {
        range[0] = Math.max(range[0], below);
      }
    }
    for (Map.Entry<Expression, double[]> range : ranges.entrySet()) {
      ColumnEstimate column = values.apply(range.getKey());
      kept *=
          Math.max(range.getValue()[1] - range.getValue()[0], 1 / column.distinct())
              * (1 - column.nullFraction());
    }
    return kept;
  }

  private double of(Expression condition) {
    if (condition instanceof And and) {
      return of(and.terms());
    } else if (condition instanceof Or or) {
      double dropped = 1;
      for (Expression term : or.terms()) {
        dropped *= 1 - of(List.of(term));
      }
      return 1 - dropped;
    } else if (condition instanceof Not not) {
      return Math.max(1 - of(not.operand()), 0.01);
    } else if (condition instanceof Prefilter early) {
      return of(List.of(early.condition()));
    } else if (condition instanceof IsNull test) {
      return Math.max(values.apply(test.operand()).nullFraction(), 0.01);
    } else if (condition instanceof InList list) {
      return Math.min(1, list.values().size() / values.apply(list.operand()).reliableDistinct());
    } else if (condition instanceof Compare compare) {
      return switch (compare.operator()) {
        case EQUAL, NOT_DISTINCT -> equality(compare);
        case NOT_EQUAL -> Math.max(1 - equality(compare), UNKNOWN_RANGE);
        default -> UNKNOWN_RANGE;
      };
    }
    return condition instanceof Call ? UNKNOWN_TEST : 0.5;
  }

  private double equality(Compare compare) {
    return 1
        / Math.max(
            values.apply(compare.left()).reliableDistinct(),
            values.apply(compare.right()).reliableDistinct());
  }

  /**
   * The part of the values below a constant bound; NaN if it is none, or their range is unknown.
   */
  private double partBelow(Compare compare) {
    boolean includesBound =
        compare.operator() == Compare.Operator.LESS_OR_EQUAL
            || compare.operator() == Compare.Operator.GREATER;
    boolean isRange =
        includesBound
            || compare.operator() == Compare.Operator.LESS
            || compare.operator() == Compare.Operator.GREATER_OR_EQUAL;
    if (!isRange
        || !(compare.right() instanceof Literal literal)
        || !(literal.value() instanceof Number bound)) {
      return Double.NaN;
    }
    ColumnEstimate column = values.apply(compare.left());
    double step = (column.max() - column.min()) / Math.max(column.domain() - 1, 1);
    double part =
        (bound.doubleValue() - column.min() + (includesBound ? step : 0))
            / (column.max() - column.min() + step);
    return Math.max(0, Math.min(1, part));
  }
}
