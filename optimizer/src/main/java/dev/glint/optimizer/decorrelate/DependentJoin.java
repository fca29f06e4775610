package dev.glint.optimizer.decorrelate;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;

/** A join that computes its right side anew for each left row. */
record DependentJoin(
    JoinRel.Type type, Rel left, Rel right, Expression condition, Correlation correlation) {
  /** The condition, with other expressions in place of the right columns. */
  Expression conditionOver(List<Expression> rightValues) {
    return Rels.inline(condition, Expressions.concat(left.columns(), rightValues));
  }
}
