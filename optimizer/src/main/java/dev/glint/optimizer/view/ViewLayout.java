package dev.glint.optimizer.view;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.PartialAggregate;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a materialized view stores. Those of its query come first. A view that groups
 * adds the keys and the results that it does not show, and the states of the aggregates that can be
 * merged. A state is exact where a result may be rounded or may have overflowed.
 *
 * <pre>
 * Project(a, avg * 2)                 Project(a, avg * 2, b, avg, state)
 *   Aggregate(a, b; avg(x))     =&gt;      Aggregate(a, b; avg(x), partial_sum(x))
 * </pre>
 */
public final class ViewLayout {
  private final LogicalPlan query;

  /** The projections and sorts above the aggregation, from the top. */
  private final List<LogicalPlan.Widenable> above = new ArrayList<>();

  /**
   * The query's aggregation, with only the calls that are stored; null if it does not end in one.
   */
  private final LogicalPlan.@Nullable Aggregate groups;

  /**
   * For each of the query's columns, the column of the aggregation that it copies, or else itself.
   */
  private final List<Attribute> shown;

  private final List<Attribute> hidden = new ArrayList<>();
  private final LogicalPlan stored;

  public ViewLayout(LogicalPlan query) {
    this.query = query;
    this.shown = new ArrayList<>(query.output());
    Set<Attribute> needed = new HashSet<>(query.output());
    LogicalPlan node = query;
    while (node instanceof LogicalPlan.Project || node instanceof LogicalPlan.Sort) {
      LogicalPlan.Widenable step = (LogicalPlan.Widenable) node;
      above.add(step);
      descend(step, needed);
      node = step.input();
    }
    if (node instanceof LogicalPlan.Aggregate aggregate
        && !(aggregate.input() instanceof LogicalPlan.Expand)
        && Repeatability.obstacle(query) == null) {
      this.groups = storedGroups(aggregate, needed);
      this.stored = widened(aggregate, groups);
    } else {
      this.groups = null;
      this.stored = query;
    }
  }

  /** The query that gives the rows to store. */
  public LogicalPlan stored() {
    return stored;
  }

  LogicalPlan query() {
    return query;
  }

  LogicalPlan.@Nullable Aggregate groups() {
    return groups;
  }

  /** Where a column of {@link #groups} is stored. */
  int position(Attribute column) {
    return shown.contains(column) ? shown.indexOf(column) : shown.size() + hidden.indexOf(column);
  }

  /** The call whose result is the state from which another can be merged; null if there is none. */
  static @Nullable AggregateCall stateOf(AggregateCall call) {
    AggregateFunction function = call.function().storedAs();
    if (function == null || call.distinct()) {
      return null;
    }
    return new AggregateCall(
        function.stateType().equals(function.type())
            ? function
            : new PartialAggregate(function, true),
        call.arguments(),
        false,
        call.filter());
  }

  /** Restates the shown and the needed columns of a step as those of its input. */
  private void descend(LogicalPlan.Widenable step, Set<Attribute> needed) {
    List<Expression> read = step.expressions();
    if (step instanceof LogicalPlan.Project project) {
      Function<Attribute, Expression> source =
          column ->
              project.output().contains(column)
                  ? project.expressions().get(project.output().indexOf(column))
                  : column;
      read = needed.stream().map(source).toList();
      needed.clear();
      shown.replaceAll(
          column -> source.apply(column) instanceof Attribute copied ? copied : column);
    }
    for (Expression expression : read) {
      expression.forEach(
          part -> {
            if (part instanceof Attribute column) {
              needed.add(column);
            } else if (part instanceof Subquery subquery) {
              needed.addAll(subquery.correlated());
            }
          });
    }
  }

  /** A call that nothing needs is left out, since it may fail. */
  private static LogicalPlan.Aggregate storedGroups(
      LogicalPlan.Aggregate aggregate, Set<Attribute> needed) {
    int keys = aggregate.keys().size();
    Map<AggregateCall, Attribute> calls = new LinkedHashMap<>();
    for (int i = 0; i < aggregate.calls().size(); i++) {
      Attribute result = aggregate.output().get(keys + i);
      if (needed.contains(result)) {
        calls.putIfAbsent(aggregate.calls().get(i), result);
      }
    }
    for (AggregateCall call : List.copyOf(calls.keySet())) {
      AggregateCall state = stateOf(call);
      if (state != null) {
        calls.putIfAbsent(state, Attribute.fresh("state", state));
      }
    }
    return new LogicalPlan.Aggregate(
        aggregate.input(),
        aggregate.keys(),
        List.copyOf(calls.keySet()),
        Expressions.concat(aggregate.output().subList(0, keys), List.copyOf(calls.values())));
  }

  /** The query with the hidden columns, which its aggregation computes and each step passes on. */
  private LogicalPlan widened(LogicalPlan.Aggregate original, LogicalPlan.Aggregate wanted) {
    wanted.output().stream().filter(column -> !shown.contains(column)).forEach(hidden::add);
    List<AggregateCall> calls = new ArrayList<>(original.calls());
    List<Attribute> output = new ArrayList<>(original.output());
    for (int i = 0; i < wanted.calls().size(); i++) {
      Attribute result = wanted.output().get(wanted.keys().size() + i);
      if (!output.contains(result)) {
        calls.add(wanted.calls().get(i));
        output.add(result);
      }
    }
    LogicalPlan plan = new LogicalPlan.Aggregate(original.input(), original.keys(), calls, output);
    for (int i = above.size() - 1; i >= 0; i--) {
      plan = above.get(i).widened(plan, Set.copyOf(hidden));
    }
    return LogicalPlan.Project.keeping(plan, Expressions.concat(query.output(), hidden));
  }
}
