package dev.glint.optimizer.decorrelate;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.SingleValue;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.EmptyRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ValuesRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.List;
import java.util.Map;

/**
 * Makes a join whose right side may read the left one. The cheap forms are tried first: {@link
 * InlineOneRow}, then {@link PullUpConditions}; {@link JoinWithDomain} takes whatever is left.
 *
 * <p>Calcite's decorrelators repair only their own COUNT for empty groups, cannot enter this
 * engine's nodes, and may leave a plan correlated.
 */
public final class Decorrelator {
  private final boolean optionalRules;

  public Decorrelator(boolean optionalRules) {
    this.optionalRules = optionalRules;
  }

  /**
   * A plan with the columns and rows that a {@link JoinRel} of this type would have.
   *
   * @param supplied the position in {@code left} of each column that {@code right} may read
   */
  public Rel join(
      JoinRel.Type type,
      Rel left,
      Map<Attribute, Integer> supplied,
      Rel right,
      Expression condition) {
    Correlation correlation = new Correlation(supplied);
    // As in Spark, a subquery without FROM is just its expression: (SELECT rand()) differs by row.
    boolean expression =
        type == JoinRel.Type.SINGLE
            && right.hasExactlyOneRow()
            && isConstant(right instanceof ProjectRel ? right.input() : right);
    if (!expression && (supplied.isEmpty() || !correlation.reaches(right))) {
      return uncorrelated(type, left, right, condition);
    }
    DependentJoin join = new DependentJoin(type, left, right, condition, correlation);
    Rel cheap = optionalRules || expression ? InlineOneRow.apply(join) : null;
    if (cheap == null && optionalRules) {
      cheap = PullUpConditions.apply(join);
    }
    return cheap != null ? cheap : JoinWithDomain.apply(join);
  }

  private static Rel uncorrelated(JoinRel.Type type, Rel left, Rel right, Expression condition) {
    if (type == JoinRel.Type.SINGLE) {
      // As exactly one row, the value joins like any table, and a comparison with it can be a key.
      Expression value = right.column(0);
      Rel row =
          right.hasExactlyOneRow()
              ? right
              : AggregateRel.of(
                  right,
                  List.of(),
                  List.of(new AggregateCall(new SingleValue(value.type()), List.of(value))));
      return Rels.join(JoinRel.Type.INNER, left, row, condition);
    } else if (!type.showsRight() && ColumnReferences.within(condition, 0, left.width())) {
      return Rels.join(type, left, Rels.groupBy(right, List.of()), condition);
    }
    return Rels.join(type, left, right, condition);
  }

  private static boolean isConstant(Rel rel) {
    return rel instanceof ValuesRel || rel instanceof EmptyRel;
  }
}
