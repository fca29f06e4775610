package dev.glint.execution.plan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Staged;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Computes DISTINCT aggregates by grouping twice. The first grouping removes duplicates of each set
 * of distinct arguments, and holds the partial states of the other calls; the second sums up what
 * is left.
 *
 * <pre>
 * HashAggregate(k; f(DISTINCT a), g(DISTINCT b), h(c))
 *   =&gt;
 * HashAggregate(k; f(a) if inA, g(b) if inB, merge h)
 *   HashAggregate(k, a, inA, b, inB; partial h(c) in the first copy)
 *     Expand([k, a, TRUE, NULL, NULL, c], [k, NULL, NULL, b, TRUE, NULL])
 * </pre>
 */
final class DistinctAggregates {
  /** Arguments, and the filter that rows pass before their duplicates are removed. */
  private record ArgumentSet(List<Expression> arguments, Expression filter) {
    static ArgumentSet of(AggregateCall call) {
      return new ArgumentSet(call.arguments(), call.filter());
    }
  }

  private final HashAggregate original;
  private final List<ArgumentSet> sets;
  private final List<List<Expression>> projections = new ArrayList<>();

  private DistinctAggregates(HashAggregate original) {
    this.original = original;
    this.sets =
        original.calls().stream()
            .filter(AggregateCall::distinct)
            .map(ArgumentSet::of)
            .distinct()
            .toList();
  }

  static HashAggregate inTwoSteps(HashAggregate aggregate) {
    return new DistinctAggregates(aggregate).rewrite();
  }

  private HashAggregate rewrite() {
    // A call that depends on the order of its rows must not have them divided by other values.
    boolean apart =
        original.calls().stream()
            .anyMatch(call -> !call.distinct() && call.function().orderSensitive());
    int plainSet = apart ? sets.size() : 0;
    for (int set = 0; set < sets.size() + (apart ? 1 : 0); set++) {
      projections.add(new ArrayList<>(original.keys()));
    }
    Map<ArgumentSet, ArgumentSet> distinct = new HashMap<>();
    for (int set = 0; set < sets.size(); set++) {
      distinct.put(sets.get(set), addColumns(sets.get(set), set));
    }
    List<Expression> firstKeys =
        ColumnRef.range(Expression.types(projections.get(0)), 0, projections.get(0).size());
    List<AggregateCall> firstCalls = new ArrayList<>();
    List<AggregateCall> secondCalls = new ArrayList<>();
    for (AggregateCall call : original.calls()) {
      if (call.distinct()) {
        ArgumentSet columns = requireNonNull(distinct.get(ArgumentSet.of(call)));
        secondCalls.add(
            new AggregateCall(call.function(), columns.arguments(), false, columns.filter()));
      } else {
        ArgumentSet columns = addColumns(ArgumentSet.of(call), plainSet);
        secondCalls.add(
            new AggregateCall(
                new Staged(call.function(), false),
                List.of(
                    new ColumnRef(
                        firstKeys.size() + firstCalls.size(), call.function().stateType()))));
        firstCalls.add(
            new AggregateCall(
                new Staged(call.function(), true), columns.arguments(), false, columns.filter()));
      }
    }
    Plan first = new HashAggregate(expanded(), firstKeys, firstCalls);
    return new HashAggregate(
        first, firstKeys.subList(0, original.keys().size()).stream().toList(), secondCalls);
  }

  private Plan expanded() {
    return projections.size() == 1
        ? new Project(original.input(), projections.get(0))
        : new Expand(original.input(), projections);
  }

  /**
   * Adds columns that hold a set's arguments and filter in its own projection, and NULL in the
   * others.
   */
  private ArgumentSet addColumns(ArgumentSet set, int owner) {
    boolean filtered = !set.filter().equals(Literal.TRUE);
    List<Expression> arguments = new ArrayList<>();
    for (Expression argument : set.arguments()) {
      arguments.add(
          addColumn(
              filtered
                  ? Case.of(set.filter(), argument, Literal.ofNull(argument.type()))
                  : argument,
              owner));
    }
    return new ArgumentSet(
        arguments,
        filtered || projections.size() > 1 ? addColumn(set.filter(), owner) : Literal.TRUE);
  }

  private Expression addColumn(Expression value, int owner) {
    for (int i = 0; i < projections.size(); i++) {
      projections.get(i).add(i == owner ? value : Literal.ofNull(value.type()));
    }
    return new ColumnRef(projections.get(0).size() - 1, value.type());
  }
}
