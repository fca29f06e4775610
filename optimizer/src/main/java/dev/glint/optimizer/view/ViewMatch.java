package dev.glint.optimizer.view;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query's rows, or their groups, as those of a view. The view's relations are some of the
 * query's, and its conditions follow from the query's. The other relations are joined to the view,
 * and the other conditions filter the result.
 *
 * <pre>
 * Filter(a.k = b.k, a.j = c.j, a.x &gt; 5)          Filter(v.j = c.j, v.x &gt; 5)
 *   a, b, c                                 =&gt;     v, c
 * </pre>
 */
final class ViewMatch {
  /** Bounds the search among relations that are the same table. */
  private static final int MAX_PAIRINGS = 120;

  private final SelectJoin query;
  private final EqualColumns equalInView;
  private final List<Expression> viewConditions;
  private final @Nullable List<Expression> viewKeys;
  private final Map<Expression, Attribute> stored = new HashMap<>();

  /** The columns of the query's relations that the view lacks. */
  private final Map<Expression, Attribute> joined = new HashMap<>();

  private final List<Expression> filters = new ArrayList<>();
  private final List<LogicalPlan> inputs = new ArrayList<>();

  /** {@code pairing} gives, for each relation of the view, its position in the query. */
  private ViewMatch(SelectJoin query, ViewContents view, List<Integer> pairing) {
    this.query = query;
    UnaryOperator<Expression> moved = expression -> RelationColumn.move(expression, pairing::get);
    this.viewConditions = view.input().conditions().stream().map(moved).toList();
    EqualColumns equal = new EqualColumns(viewConditions);
    this.equalInView = equal;
    this.viewKeys =
        view.keys() == null ? null : view.keys().stream().map(moved).map(equal::unify).toList();
    List<Attribute> columns =
        Expressions.map(view.view().layout().stored().output(), Attribute::renewed);
    view.values()
        .forEach(
            (value, position) ->
                stored.putIfAbsent(equal.unify(moved.apply(value)), columns.get(position)));
    inputs.add(new LogicalPlan.Scan(view.view().rows(), columns));
    for (int i = 0; i < query.relations().size(); i++) {
      if (!pairing.contains(i)) {
        addRelation(i);
      }
    }
  }

  /** The ways in which a view's rows include all that a query needs. */
  static Stream<ViewMatch> all(SelectJoin query, ViewContents view, Flattener flattener) {
    List<List<Integer>> pairings = List.of(List.of());
    for (LogicalPlan relation : view.input().relations()) {
      List<Integer> same =
          IntStream.range(0, query.relations().size())
              .filter(i -> flattener.areSame(query.relations().get(i), relation))
              .boxed()
              .toList();
      pairings =
          pairings.stream()
              .flatMap(
                  start ->
                      same.stream()
                          .filter(next -> !start.contains(next))
                          .map(next -> Expressions.concat(start, List.of(next))))
              .limit(MAX_PAIRINGS)
              .toList();
    }
    return pairings.stream()
        .map(pairing -> new ViewMatch(query, view, pairing))
        .filter(ViewMatch::findFilters);
  }

  /** The view's rows, joined and filtered as the query's are. */
  LogicalPlan rows() {
    LogicalPlan plan = inputs.get(0);
    for (LogicalPlan other : inputs.subList(1, inputs.size())) {
      plan =
          new LogicalPlan.Join(
              plan,
              other,
              LogicalPlan.Join.Type.INNER,
              Literal.TRUE,
              List.of(),
              Expressions.concat(plan.output(), other.output()));
    }
    return filters.isEmpty() ? plan : new LogicalPlan.Filter(plan, And.of(filters));
  }

  boolean joinsOthers() {
    return inputs.size() > 1;
  }

  boolean isFiltered() {
    return !filters.isEmpty();
  }

  /** The columns of the view's keys; null if it does not group. */
  @Nullable List<Attribute> keys() {
    return viewKeys == null
        ? null
        : Expressions.map(viewKeys, key -> requireNonNull(stored.get(key)));
  }

  /** Whether the filters leave one value of a key. */
  boolean isFixed(Attribute key) {
    return filters.stream()
        .anyMatch(
            filter ->
                filter instanceof Compare compare
                    && compare.operator() == Compare.Operator.EQUAL
                    && compare.left().equals(key)
                    && compare.right() instanceof Literal);
  }

  /** The column that holds a value of the query as it is, if any. */
  @Nullable Attribute column(Expression value) {
    return stored.get(equalInView.unify(value));
  }

  /** An expression of the query over {@link #rows}; null if the view lacks what it reads. */
  @Nullable Expression translate(Expression value) {
    return rewrite(equalInView.unify(value), false);
  }

  /** {@link #translate}, for a value that is only compared with others. */
  @Nullable Expression translateCompared(Expression value) {
    return rewrite(equalInView.unify(value), true);
  }

  private @Nullable Expression rewrite(Expression value, boolean onlyCompared) {
    if (value instanceof Literal) {
      return value;
    }
    Attribute column = stored.get(value);
    // A key stands for all values that equal it, so it need not be the one that a row had.
    if (column != null
        && (viewKeys == null || onlyCompared || EqualColumns.equalMeansIdentical(value.type()))) {
      return column;
    } else if (value instanceof RelationColumn) {
      return joined.get(value);
    }
    boolean compares =
        value instanceof Compare || value instanceof InList || value instanceof IsNull;
    List<Expression> children = new ArrayList<>();
    for (Expression child : value.children()) {
      Expression rewritten = rewrite(child, compares);
      if (rewritten == null) {
        return null;
      }
      children.add(rewritten);
    }
    return value.withChildren(children);
  }

  /** Its columns are renewed, since a common table may be joined twice. */
  private void addRelation(int position) {
    LogicalPlan relation = query.relations().get(position);
    List<Attribute> columns = Expressions.map(relation.output(), Attribute::renewed);
    for (int i = 0; i < columns.size(); i++) {
      joined.put(new RelationColumn(position, i, columns.get(i).type()), columns.get(i));
    }
    inputs.add(new LogicalPlan.Project(relation, List.copyOf(relation.output()), columns));
  }

  /**
   * False if the view may lack rows of the query, or the columns that tell which rows those are.
   */
  private boolean findFilters() {
    EqualColumns equalInQuery = new EqualColumns(query.conditions());
    List<Expression> demanded = Expressions.map(query.conditions(), equalInQuery::unify);
    if (!viewConditions.stream()
        .allMatch(condition -> Implication.holds(demanded, equalInQuery.unify(condition)))) {
      return false;
    }
    List<Expression> given = Expressions.map(viewConditions, equalInView::unify);
    for (Expression condition : query.conditions()) {
      if (!Implication.holds(given, equalInView.unify(condition))) {
        Expression filter = translate(condition);
        if (filter == null) {
          return false;
        }
        filters.add(filter);
      }
    }
    return true;
  }
}
