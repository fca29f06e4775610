package dev.glint.optimizer.rules;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Groups by no constant and by no key twice.
 *
 * <pre>
 * Aggregate(k, 'x', k; sum)   =&gt;   Project(k, 'x', k, sum)
 *                                    Aggregate(k; sum)
 * </pre>
 */
final class SimplifyGrouping extends LocalRule<AggregateRel> {
  SimplifyGrouping() {
    super(AggregateRel.class);
  }

  @Override
  @Nullable Rel rewrite(AggregateRel aggregate) {
    List<Expression> keys = aggregate.keys();
    if (keys.isEmpty() || !Expression.allDeterministic(keys)) {
      return null;
    }

    Rel input = aggregate.input();
    if (input instanceof ProjectRel project
        && !project.isPlain()
        && Rels.canMerge(aggregate.expressions(), project)
        && Expression.allDeterministic(project.expressions())) {
      return aggregate.with(
          List.of(input.input()), value -> Rels.inline(value, project.expressions()));
    }
    List<Expression> needed = new ArrayList<>(new LinkedHashSet<>(keys));
    needed.removeIf(Literal.class::isInstance);
    if (needed.isEmpty()) {
      // Without any key there would be a row even for no input.
      needed.add(keys.get(0));
    }
    if (needed.size() == keys.size()) {
      return null;
    }
    Rel groups = AggregateRel.of(input, needed, aggregate.calls());
    List<Expression> columns =
        Expressions.map(
            keys, key -> key instanceof Literal ? key : groups.column(needed.indexOf(key)));
    columns.addAll(groups.columns(needed.size(), groups.width()));
    return Rels.project(groups, columns);
  }
}
