package dev.glint.optimizer.rules;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a limit below a node that gives at least one row for each row of an input.
 *
 * <pre>
 * Limit(n)              Limit(n)
 *   Join LEFT      =&gt;     Join LEFT
 *     a                     Limit(n) over a
 *     b                     b
 * </pre>
 */
final class PushLimit extends LocalRule<LimitRel> {
  /** A larger limit gathers more rows in one partition than it is likely to save. */
  private static final long LARGEST = 100_000;

  PushLimit() {
    super(LimitRel.class);
  }

  @Override
  @Nullable Rel rewrite(LimitRel limit) {
    if (limit.end() > LARGEST || !Expression.allDeterministic(limit.expressions())) {
      return null;
    }
    if (limit.input() instanceof ProjectRel project && project.isPlain()) {
      return project.withInput(
          limit.with(List.of(project.input()), key -> Rels.inline(key, project.expressions())));
    }
    if (limit.input() instanceof JoinRel join
        && (join.type() == JoinRel.Type.LEFT
            || join.type() == JoinRel.Type.MARK
            || join.type() == JoinRel.Type.SINGLE)
        && ColumnReferences.of(limit.expressions()).length() <= join.left().width()
        && !isLimited(join.left())) {
      Rel left = LimitRel.of(join.left(), limit.keys(), 0, limit.end());
      return limit.withInput(join.with(List.of(left, join.right()), UnaryOperator.identity()));
    }
    return null;
  }

  private static boolean isLimited(Rel rel) {
    return rel instanceof LimitRel || (rel instanceof ProjectRel && isLimited(rel.input()));
  }
}
