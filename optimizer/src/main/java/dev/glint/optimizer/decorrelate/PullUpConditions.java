package dev.glint.optimizer.decorrelate;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.GenerateRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SortRel;
import dev.glint.optimizer.rel.WindowRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Membership;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lifts the correlated conditions out of the right side, to become the condition of a plain join.
 * An equality can pass an aggregate, a window or a limit, which then work by its inner value.
 *
 * <pre>
 * left SEMI LATERAL                  left SEMI JOIN ON k = left.k AND v &lt;&gt; left.v
 *   Filter(k = outer.k          =&gt;     t
 *       AND v &lt;&gt; outer.v)
 *     t
 * </pre>
 */
final class PullUpConditions {
  /** A node, as the values over those rows of an uncorrelated plan that pass the conditions. */
  private record Lifted(Rel rel, List<Expression> conditions, List<Expression> values) {
    static Lifted of(Rel rel) {
      return new Lifted(rel, List.of(), rel.columns());
    }

    Expression inline(Expression expression) {
      return Rels.inline(expression, values);
    }
  }

  /** The inner values of the equalities, and the conditions over a plan that starts with them. */
  private record Grouping(List<Expression> keys, List<Expression> conditions) {}

  private final Correlation correlation;

  private PullUpConditions(Correlation correlation) {
    this.correlation = correlation;
  }

  /** Null if a reference stands where it cannot be lifted. */
  static @Nullable Rel apply(DependentJoin join) {
    PullUpConditions rule = new PullUpConditions(join.correlation());
    Lifted right = rule.lift(join.right());
    return right == null ? null : rule.attach(join, right);
  }

  /** The left columns, then those of an aggregate without keys; null as for {@link #apply}. */
  static @Nullable Rel aggregateForEachRow(DependentJoin join, AggregateRel aggregate) {
    PullUpConditions rule = new PullUpConditions(join.correlation());
    Lifted input = rule.lift(aggregate.input());
    Grouping grouping = input == null ? null : rule.grouping(input, aggregate);
    if (input == null || grouping == null) {
      return null;
    }
    return EmptyGroups.aggregateForEachRow(
        join.left(),
        input.rel(),
        grouping.keys(),
        aggregate.with(List.of(input.rel()), input::inline).calls(),
        join.correlation().overJoin(And.of(grouping.conditions()), join.left().width()));
  }

  private @Nullable Rel attach(DependentJoin join, Lifted right) {
    int leftWidth = join.left().width();
    boolean mixed = correlation.isIn(right.values());
    if (mixed && join.condition().exists(Membership.class::isInstance)) {
      return null;
    }
    List<Expression> values =
        Expressions.map(right.values(), value -> correlation.overJoin(value, leftWidth));
    List<Expression> terms =
        Expressions.map(right.conditions(), term -> correlation.overJoin(term, leftWidth));
    terms.add(join.conditionOver(values));
    boolean pads = join.type() == JoinRel.Type.LEFT || join.type() == JoinRel.Type.SINGLE;
    Rel rows = mixed && pads ? Rels.extend(right.rel(), List.of(Literal.TRUE)) : right.rel();
    Rel joined = Rels.join(join.type(), join.left(), rows, And.of(terms));
    if (!join.type().showsRight()) {
      return joined;
    }
    Expression found = mixed && pads ? joined.column(joined.width() - 1) : Literal.TRUE;
    List<Expression> columns = join.left().columns();
    values.forEach(value -> columns.add(Expressions.onlyIf(found, value)));
    return Rels.project(joined, columns);
  }

  /** In the result, a value that is not correlated is a plain column. */
  private @Nullable Lifted lift(Rel rel) {
    if (!correlation.reaches(rel)) {
      return Lifted.of(rel);
    } else if (!Expression.allDeterministic(rel.expressions())) {
      return null;
    } else if (rel instanceof JoinRel join) {
      return liftJoin(join);
    }
    Lifted input = rel.getInputs().size() != 1 ? null : lift(rel.input());
    if (input == null) {
      return null;
    } else if (rel instanceof FilterRel filter) {
      return filter(input, filter.condition());
    } else if (rel instanceof ProjectRel) {
      return project(input, rel.expressions());
    }
    Grouping grouping = grouping(input, rel);
    if (grouping == null) {
      return null;
    } else if (rel instanceof AggregateRel aggregate && !aggregate.keys().isEmpty()) {
      AggregateRel inner = aggregate.with(List.of(input.rel()), input::inline);
      Rel groups =
          AggregateRel.of(
              input.rel(), Expressions.concat(grouping.keys(), inner.keys()), inner.calls());
      return new Lifted(
          groups, grouping.conditions(), groups.columns(grouping.keys().size(), groups.width()));
    } else if (rel instanceof LimitRel limit) {
      Rel leaders = limitEachGroup(limit, input.rel(), input::inline, grouping.keys());
      return new Lifted(leaders, input.conditions(), input.values());
    } else if (rel instanceof WindowRel window) {
      WindowRel inner = window.with(List.of(input.rel()), input::inline);
      return extended(
          input,
          new WindowRel(
              input.rel(),
              Expressions.concat(grouping.keys(), inner.partitionBy()),
              inner.orderBy(),
              inner.calls()));
    }
    return rel instanceof SortRel || rel instanceof GenerateRel
        ? extended(input, rel.with(List.of(input.rel()), input::inline))
        : null;
  }

  /**
   * The rows that a limit would keep of each group of another input, to which its keys are bound.
   */
  static Rel limitEachGroup(
      LimitRel limit, Rel input, UnaryOperator<Expression> bind, List<Expression> keys) {
    Rel numbered = Rels.numberRows(input, keys, Expressions.mapKeys(limit.keys(), bind));
    Expression number = numbered.column(input.width());
    List<Expression> bounds = new ArrayList<>();
    if (limit.offset() > 0) {
      bounds.add(
          new Compare(
              Compare.Operator.GREATER,
              number,
              Literal.of((int) Math.min(limit.offset(), Integer.MAX_VALUE))));
    }
    if (limit.end() < Integer.MAX_VALUE) {
      bounds.add(
          new Compare(Compare.Operator.LESS_OR_EQUAL, number, Literal.of((int) limit.end())));
    }
    return Rels.keep(Rels.filter(numbered, bounds), ColumnReferences.first(input.width()));
  }

  private static Lifted extended(Lifted input, Rel wider) {
    return new Lifted(
        wider,
        input.conditions(),
        Expressions.concat(input.values(), wider.columns(input.rel().width(), wider.width())));
  }

  private Lifted filter(Lifted input, Expression condition) {
    List<Expression> lifted = new ArrayList<>(input.conditions());
    List<Expression> kept = new ArrayList<>();
    for (Expression term : And.conjuncts(input.inline(condition))) {
      (correlation.isIn(term) ? lifted : kept).add(term);
    }
    return new Lifted(Rels.filter(input.rel(), kept), lifted, input.values());
  }

  private Lifted project(Lifted input, List<Expression> expressions) {
    List<Expression> computed = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    for (Expression expression : expressions) {
      Expression value = input.inline(expression);
      if (value instanceof ColumnRef || correlation.isIn(value)) {
        values.add(value);
      } else {
        values.add(new ColumnRef(input.rel().width() + computed.size(), value.type()));
        computed.add(value);
      }
    }
    return new Lifted(Rels.extend(input.rel(), computed), input.conditions(), values);
  }

  private @Nullable Lifted liftJoin(JoinRel join) {
    boolean inner = join.type() == JoinRel.Type.INNER;
    if (join.type() == JoinRel.Type.FULL || (!inner && correlation.reaches(join.right()))) {
      return null;
    }
    Lifted left = lift(join.left());
    Lifted right = lift(join.right());
    if (left == null || right == null) {
      return null;
    }
    int split = left.rel().width();
    List<Expression> values =
        Expressions.concat(
            left.values(),
            Expressions.map(right.values(), value -> ColumnReferences.shift(value, split)));
    if (inner) {
      List<Expression> conditions =
          Expressions.concat(
              left.conditions(),
              Expressions.map(right.conditions(), term -> ColumnReferences.shift(term, split)));
      return filter(
          new Lifted(
              Rels.join(join.type(), left.rel(), right.rel(), Literal.TRUE), conditions, values),
          join.condition());
    }
    Expression condition = Rels.inline(join.condition(), values);
    return correlation.isIn(condition)
        ? null
        : extended(left, Rels.join(join.type(), left.rel(), right.rel(), condition));
  }

  /** Null if the node's own expressions are correlated, or a condition is no equality. */
  private @Nullable Grouping grouping(Lifted input, Rel node) {
    if (correlation.isIn(Expressions.map(node.expressions(), input::inline))) {
      return null;
    }
    List<Expression> keys = new ArrayList<>();
    List<Expression> conditions = new ArrayList<>();
    for (Expression term : input.conditions()) {
      if (ColumnReferences.readsNone(term)) {
        conditions.add(term);
        continue;
      }
      if (!(term instanceof Compare compare)
          || (compare.operator() != Compare.Operator.EQUAL
              && compare.operator() != Compare.Operator.NOT_DISTINCT)) {
        return null;
      }
      boolean outerFirst = correlation.isIn(compare.left());
      Expression outer = outerFirst ? compare.left() : compare.right();
      Expression inner = outerFirst ? compare.right() : compare.left();
      if (correlation.isIn(inner) || !ColumnReferences.readsNone(outer)) {
        return null;
      }
      conditions.add(
          new Compare(compare.operator(), outer, new ColumnRef(keys.size(), inner.type())));
      keys.add(inner);
    }
    return new Grouping(keys, conditions);
  }
}
