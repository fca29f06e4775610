package dev.glint.optimizer.view;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.PartialAggregate;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes a query's groups from a view. Groups that the view holds are read. Coarser ones merge
 * its states, or aggregate its keys where duplicates do not count.
 *
 * <pre>
 * Aggregate(a; avg(x), count(DISTINCT b))   =&gt;   Aggregate(a; merge_avg(state), count(DISTINCT b))
 *   t                                              view of Aggregate(a, b; sum(x))
 * </pre>
 */
final class RollUp {
  private final Grouping query;
  private final ViewMatch match;
  private final List<Attribute> output;
  private final Set<Attribute> used;
  private final List<List<Expression>> sets = new ArrayList<>();

  private RollUp(Grouping query, ViewMatch match, List<Attribute> output, Set<Attribute> used) {
    this.query = query;
    this.match = match;
    this.output = output;
    this.used = used;
  }

  /** A plan with the aggregation's output, of which only the used calls are computed; or null. */
  static @Nullable LogicalPlan of(
      Grouping query, ViewMatch match, List<Attribute> output, Set<Attribute> used) {
    return new RollUp(query, match, output, used).plan();
  }

  private @Nullable LogicalPlan plan() {
    List<Attribute> viewKeys = match.keys();
    // A view without keys has a row even if it has aggregated none, which must not become a group.
    if (viewKeys != null
        && viewKeys.isEmpty()
        && (!query.keys().isEmpty() || match.joinsOthers())) {
      return null;
    }
    for (List<Expression> set : query.sets()) {
      List<Expression> keys = mapAll(set, match::translateCompared);
      if (keys == null) {
        return null;
      }
      sets.add(keys);
    }
    if (viewKeys != null && hasSameGroups(viewKeys)) {
      List<Expression> results = results(match::column);
      if (results != null) {
        return new LogicalPlan.Project(
            match.rows(), Expressions.concat(sets.get(0), results), output);
      }
    }
    List<Expression> calls =
        results(viewKeys == null ? match::translate : call -> merged(call, viewKeys));
    return calls == null ? null : aggregate(calls);
  }

  /** Whether each row of the view that passes the filters is one group of the query. */
  private boolean hasSameGroups(List<Attribute> viewKeys) {
    if (query.keys().isEmpty()) {
      return viewKeys.isEmpty() && !match.isFiltered();
    }
    return sets.size() == 1
        && !match.joinsOthers()
        && viewKeys.stream().allMatch(key -> sets.get(0).contains(key) || match.isFixed(key));
  }

  /** A value for each call, which is NULL if nothing reads it. */
  private @Nullable List<Expression> results(Function<AggregateCall, @Nullable Expression> source) {
    List<Integer> positions = IntStream.range(0, query.calls().size()).boxed().toList();
    return mapAll(
        positions,
        i ->
            used.contains(output.get(query.keys().size() + i))
                ? source.apply(query.calls().get(i))
                : Literal.ofNull(query.calls().get(i).type()));
  }

  private @Nullable Expression merged(AggregateCall call, List<Attribute> viewKeys) {
    AggregateFunction function = call.function();
    AggregateCall state = ViewLayout.stateOf(call);
    if (state != null) {
      Attribute column = match.column(state);
      Expression filter = Literal.TRUE;
      if (column == null) {
        column = match.column(new AggregateCall(state.function(), state.arguments()));
        filter = match.translate(call.filter());
      }
      if (column != null && filter != null) {
        return new AggregateCall(
            new PartialAggregate(function, false), List.of(column), false, filter);
      }
    }
    boolean ignoresDuplicates =
        (call.distinct() || function.ignoresDuplicates())
            && !function.orderSensitive()
            && !function.isUserCode();
    if (!ignoresDuplicates || viewKeys.isEmpty()) {
      return null;
    }
    List<Expression> operands = mapAll(call.children(), match::translate);
    return operands == null ? null : call.withChildren(operands);
  }

  private @Nullable LogicalPlan aggregate(List<Expression> results) {
    // An aggregation cannot hold a subquery.
    if (Stream.concat(results.stream(), sets.stream().flatMap(List::stream))
        .anyMatch(value -> value.exists(Subquery.class::isInstance))) {
      return null;
    }
    LogicalPlan input = match.rows();
    List<Attribute> groups =
        new ArrayList<>(
            Expressions.map(output.subList(0, query.keys().size()), Attribute::renewed));
    List<Expression> keys = sets.get(0);
    if (sets.size() > 1) {
      List<Attribute> expanded = Expressions.map(groups, Attribute::renewed);
      List<Expression> passed = List.copyOf(input.output());
      input =
          new LogicalPlan.Expand(
              input,
              Expressions.map(sets, set -> Expressions.concat(passed, set)),
              Expressions.concat(input.output(), expanded));
      keys = List.copyOf(expanded);
    }
    List<Expression> columns = new ArrayList<>(groups);
    List<AggregateCall> calls = new ArrayList<>();
    for (Expression result : results) {
      if (result instanceof AggregateCall call) {
        calls.add(call);
        groups.add(Attribute.fresh(call.function().name(), call));
        columns.add(groups.get(groups.size() - 1));
      } else {
        columns.add(result);
      }
    }
    return new LogicalPlan.Project(
        new LogicalPlan.Aggregate(input, keys, calls, groups), columns, output);
  }

  static <T> @Nullable List<Expression> mapAll(
      List<T> items, Function<T, @Nullable Expression> change) {
    List<Expression> changed = new ArrayList<>();
    for (T item : items) {
      Expression value = change.apply(item);
      if (value == null) {
        return null;
      }
      changed.add(value);
    }
    return changed;
  }
}
