package dev.glint.optimizer.rules;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a limit on the left side of a join where Calcite's rule cannot: below a mark join, or
 * when it orders by computed keys.
 *
 * <pre>
 * Limit(n)              Limit(n)
 *   Join MARK      =&gt;     Join MARK
 *     a                     Limit(n) over a
 *     b                     b
 * </pre>
 */
final class PushLimit extends LocalRule<LimitRel> {
  PushLimit() {
    super(LimitRel.class);
  }

  @Override
  @Nullable Rel rewrite(LimitRel limit) {
    Rel between = limit.input();
    if (!((between instanceof ProjectRel ? between.input() : between) instanceof JoinRel join)) {
      return null;
    }
    List<Expression> values = between == join ? join.columns() : between.expressions();
    List<SortKey> keys = Expressions.mapKeys(limit.keys(), key -> Rels.inline(key, values));
    List<Expression> others = new ArrayList<>(values);
    others.removeAll(SortKey.expressions(keys));
    boolean computed = between instanceof ProjectRel project && !project.isPlain();
    if ((!computed && join.type() != JoinRel.Type.MARK)
        || !others.stream().allMatch(ColumnRef.class::isInstance)
        || !values.stream().allMatch(Expression::isPure)
        || !StockRule.canLimitLeft(limit, SortKey.expressions(keys), join)) {
      return null;
    }
    Rel left = LimitRel.of(join.left(), keys, 0, limit.end());
    Rel fewer = join.with(List.of(left, join.right()), UnaryOperator.identity());
    return limit.withInput(between == join ? fewer : between.withInput(fewer));
  }
}
