package dev.glint.optimizer.physical;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.GroupLimitRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An as-of look-up: a join on keys and one inequality, of whose matches the node above keeps only
 * the closest.
 *
 * <pre>
 * Aggregate(max(b.t) by a.k, a.t)            Aggregate(max(b.t) by a.k, a.t)
 *   Join(a.k = b.k AND b.t &lt;= a.t)     =&gt;      HashJoin(build b, nearest 1)
 * </pre>
 *
 * @param onLeft whether the closest rows are sought in the left input
 * @param count how many each row of the other input needs
 */
record NearestMatches(JoinRel join, boolean onLeft, int count) {
  /** For an aggregate whose calls all take the greatest of one value, or all the least. */
  static @Nullable NearestMatches under(AggregateRel aggregate) {
    Set<SortKey> orders = new HashSet<>();
    for (AggregateCall call : aggregate.calls()) {
      String name = call.function().name();
      if (call.isFiltered()
          || !call.isPure()
          || call.function().isUserCode()
          || !picksOneRow(name, call.arguments().size())) {
        return null;
      }
      Expression value = call.arguments().get(call.arguments().size() - 1);
      orders.add(new SortKey(value, name.startsWith("max"), false));
    }
    return orders.size() == 1
        ? find(aggregate.input(), aggregate.keys(), orders.iterator().next(), 1)
        : null;
  }

  static @Nullable NearestMatches under(GroupLimitRel limit) {
    return limit.orderBy().isEmpty() || (limit.ranking().equals("dense_rank") && limit.count() > 1)
        ? null
        : find(limit.input(), limit.partitionBy(), limit.orderBy().get(0), limit.count());
  }

  private static boolean picksOneRow(String function, int arguments) {
    return arguments == 1
        ? function.equals("max") || function.equals("min")
        : arguments == 2 && (function.equals("max_by") || function.equals("min_by"));
  }

  private static @Nullable NearestMatches find(
      Rel input, List<Expression> groupKeys, SortKey order, int count) {
    if (input instanceof ProjectRel project
        && project.expressions().stream().allMatch(Expression::isPure)) {
      UnaryOperator<Expression> below =
          expression -> ColumnReferences.substitute(expression, project.expressions());
      return find(
          project.input(),
          Expressions.map(groupKeys, below),
          order.on(below.apply(order.expression())),
          count);
    }
    if (!(input instanceof JoinRel join)) {
      return null;
    }
    List<Expression> residual =
        join.conjuncts().stream().filter(term -> join.asKey(term) == null).toList();
    int split = join.left().width();
    Inequality term =
        residual.size() == 1 && !residual.get(0).canFail() && join.condition().isPure()
            ? Inequality.of(residual.get(0), split)
            : null;
    if (term == null) {
      return null;
    }
    boolean onLeft = order.expression().equals(term.left());
    boolean closestFirst =
        (onLeft || order.expression().equals(term.right()))
            && order.descending() == (onLeft == term.leftIsLess());
    boolean groupsOtherSide =
        groupKeys.stream()
            .allMatch(
                key ->
                    key.isPure()
                        && ColumnReferences.within(
                            key, onLeft ? split : 0, onLeft ? join.width() : split));
    boolean keepsSoughtRows =
        join.type() != JoinRel.Type.INNER && (onLeft || join.type() != JoinRel.Type.LEFT);
    return closestFirst && groupsOtherSide && !keepsSoughtRows
        ? new NearestMatches(join, onLeft, count)
        : null;
  }
}
