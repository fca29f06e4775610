package dev.glint.optimizer.view;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.scalar.Expressions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A run of inner joins, filters and projections, as one filter over the product of its relations.
 * Its expressions read {@link RelationColumn}s.
 *
 * @param relations the scans, and the plans of any other kind, that it reads
 * @param conditions in the order of their evaluation, since one may guard the next
 * @param columns what each column of the plan's output stands for
 */
record SelectJoin(
    List<LogicalPlan> relations, List<Expression> conditions, Map<Attribute, Expression> columns) {
  /** A plan as the only relation. */
  static SelectJoin of(LogicalPlan relation) {
    Map<Attribute, Expression> columns = new HashMap<>();
    List<Attribute> output = relation.output();
    for (int i = 0; i < output.size(); i++) {
      columns.putIfAbsent(output.get(i), new RelationColumn(0, i, output.get(i).type()));
    }
    return new SelectJoin(List.of(relation), List.of(), columns);
  }

  Expression column(Attribute column) {
    return requireNonNull(columns.get(column));
  }

  SelectJoin where(Expression condition) {
    return new SelectJoin(
        relations, Expressions.concat(conditions, And.conjuncts(condition)), columns);
  }

  /** The product of this and another. */
  SelectJoin join(SelectJoin right) {
    UnaryOperator<Expression> shift =
        expression -> RelationColumn.move(expression, position -> position + relations.size());
    Map<Attribute, Expression> both = new HashMap<>(columns);
    right.columns.forEach((column, value) -> both.put(column, shift.apply(value)));
    return new SelectJoin(
        Expressions.concat(relations, right.relations),
        Expressions.concat(conditions, right.conditions.stream().map(shift).toList()),
        both);
  }
}
