package dev.glint.optimizer.rules;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an aggregate in the form that Calcite knows, where one of its rules then fires: keys and
 * arguments are columns, keys are in their input's order, and no choice of columns lies below.
 *
 * <pre>
 * Aggregate($1, $0; max($2))        Project($1, $0, $2)
 *   Project(a, b, c)          =&gt;      Aggregate(a, b; max(c))
 *     input                             input
 * </pre>
 */
final class NormalizeAggregate extends LocalRule<AggregateRel> {
  private final StockRule next;

  NormalizeAggregate(StockRule next) {
    super(AggregateRel.class, "NormalizeAggregate:" + next);
    this.next = next;
  }

  @Override
  @Nullable Rel rewrite(AggregateRel original) {
    AggregateRel aggregate = withoutChoice(original);
    Rel input = aggregate.input();
    boolean promising =
        next == StockRule.AGGREGATE_REMOVE
            ? input.isUnique(aggregate.copiedFrom(ColumnReferences.first(aggregate.keys().size())))
            : input instanceof AggregateRel
                || (input instanceof JoinRel join && join.type() == JoinRel.Type.LEFT);
    if (!promising
        || next.allows(original)
        || !Expression.allDeterministic(aggregate.expressions())) {
      return null;
    }
    if (next == StockRule.AGGREGATE_MERGE && input instanceof AggregateRel inner) {
      Rel ordered = overColumns(inner, groups -> groups.input() == inner.input());
      if (ordered == null) {
        return null;
      }
      aggregate = withoutChoice(aggregate.with(List.of(ordered), UnaryOperator.identity()));
    }
    return overColumns(aggregate, next::allows);
  }

  private static AggregateRel withoutChoice(AggregateRel aggregate) {
    return aggregate.input() instanceof ProjectRel project && project.isPlain()
        ? aggregate.with(project.inputs(), value -> Rels.inline(value, project.expressions()))
        : aggregate;
  }

  /** The same rows from an aggregate of columns; null if that one fails the test. */
  private static @Nullable Rel overColumns(AggregateRel aggregate, Predicate<Rel> test) {
    List<Expression> columns = aggregate.input().columns();
    List<Expression> keys = Expressions.map(aggregate.keys(), key -> asColumn(key, columns));
    List<AggregateCall> calls =
        Expressions.map(
            aggregate.calls(),
            call ->
                new AggregateCall(
                    call.function(),
                    Expressions.map(call.arguments(), value -> asColumn(value, columns)),
                    call.distinct(),
                    call.filter()));
    Rel below = Rels.project(aggregate.input(), columns);
    BitSet grouped = ColumnReferences.of(keys);
    Rel groups =
        AggregateRel.of(below, Expressions.map(Rels.positions(grouped), below::column), calls);
    if (!test.test(groups)) {
      return null;
    }
    int[] ranks = ColumnReferences.ranks(grouped);
    List<Expression> outputs =
        Expressions.map(keys, key -> groups.column(ranks[((ColumnRef) key).index()]));
    outputs.addAll(groups.columns(grouped.cardinality(), groups.width()));
    return Rels.project(groups, outputs);
  }

  /** A column with the value, which is added to the others unless it is one. */
  private static Expression asColumn(Expression value, List<Expression> columns) {
    if (value instanceof ColumnRef) {
      return value;
    }
    columns.add(value);
    return new ColumnRef(columns.size() - 1, value.type());
  }
}
