package dev.glint.optimizer.rules;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.window.WindowCall;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.GroupLimitRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.WindowRel;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps only the leading rows of each partition, instead of ranking them all.
 *
 * <pre>
 * Filter(rank &lt;= n)        Filter(rank &lt;= n)
 *   Window(rank)      =&gt;     Window(rank)
 *     input                    GroupLimit(n)
 *                                input
 * </pre>
 */
final class LimitRankedWindow extends LocalRule<FilterRel> {
  private static final Set<String> RANKINGS = Set.of("row_number", "rank", "dense_rank");

  LimitRankedWindow() {
    super(FilterRel.class);
  }

  @Override
  @Nullable Rel rewrite(FilterRel filter) {
    if (!(filter.input() instanceof WindowRel window)
        || window.input() instanceof GroupLimitRel
        || Rels.isEmpty(window.input())
        || window.orderBy().isEmpty()
        || !Expression.allDeterministic(window.expressions())
        || !filter.condition().deterministic()) {
      return null;
    }
    // Any other call would miss the rows that are dropped.
    List<String> names =
        Expressions.map(
            window.calls(),
            call -> call.function() instanceof WindowCall ranking ? ranking.function().name() : "");
    if (!RANKINGS.containsAll(names)) {
      return null;
    }
    for (Expression term : filter.conjuncts()) {
      if (term instanceof Compare compare
          && compare.left() instanceof ColumnRef column
          && column.index() >= window.input().width()
          && compare.right() instanceof Literal literal
          && literal.value() instanceof Integer bound
          && lastRank(compare.operator(), bound) > 0) {
        String ranking = names.get(column.index() - window.input().width());
        Rel leaders =
            new GroupLimitRel(
                window.input(),
                window.partitionBy(),
                window.orderBy(),
                ranking,
                lastRank(compare.operator(), bound));
        return filter.withInput(window.withInput(leaders));
      }
    }
    return null;
  }

  private static int lastRank(Compare.Operator operator, int bound) {
    return switch (operator) {
      case EQUAL, LESS_OR_EQUAL -> bound;
      case LESS -> Math.max(bound, 1) - 1;
      default -> 0;
    };
  }
}
