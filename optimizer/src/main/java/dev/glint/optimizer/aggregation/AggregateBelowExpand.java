package dev.glint.optimizer.aggregation;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ExpandRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Computes grouping sets from the groups of all their keys, rather than from copies of each row.
 * While those groups are many, they are the finest set's result as they stand, and the other sets
 * are computed from them in the same way.
 *
 * <pre>
 * Aggregate(a, b, id; sum)          Aggregate(a, b, id; merge)
 *   Expand(ab, a, none)      =&gt;       Expand(ab, a, none)
 *     input                             Aggregate(a, b; partial sum)
 *                                         input
 * </pre>
 */
public final class AggregateBelowExpand {
  /** Fewer groups than this are cheaper to copy than to store for a further stage. */
  private static final double MANY_GROUPS = 20_000;

  private final Estimator estimator = new Estimator();

  private AggregateBelowExpand() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, new AggregateBelowExpand()::rewrite);
  }

  private Rel rewrite(Rel original) {
    Rel rel = original.mapInputs(this::rewrite);
    return rel instanceof AggregateRel aggregate ? split(aggregate, Integer.MAX_VALUE) : rel;
  }

  /** Splits only if the sets together have fewer keys than the input is grouped by already. */
  private Rel split(AggregateRel aggregate, int inputKeys) {
    if (!(aggregate.input() instanceof ExpandRel expand)
        || !PartialAggregateCalls.canSplit(aggregate)
        || !Expression.allDeterministic(expand.expressions())
        || Rels.positions(ColumnReferences.of(aggregate.calls())).stream()
            .anyMatch(column -> expand.valuesOf(column).size() > 1)) {
      return aggregate;
    }
    List<List<Expression>> sets =
        Expressions.map(
            expand.projections(),
            row -> Expressions.map(aggregate.keys(), key -> Rels.inline(key, row)));
    List<Expression> keys =
        sets.stream()
            .flatMap(List::stream)
            .filter(key -> !(key instanceof Literal))
            .distinct()
            .toList();
    if (keys.isEmpty() || keys.size() >= inputKeys) {
      return aggregate;
    }
    List<AggregateCall> states =
        Expressions.map(
            aggregate.calls(),
            call ->
                PartialAggregateCalls.state(
                    (AggregateCall) Rels.inline(call, expand.projections().get(0))));
    Rel groups = AggregateRel.of(expand.input(), keys, states);
    List<List<Expression>> rows = new ArrayList<>();
    for (List<Expression> set : sets) {
      rows.add(
          Expressions.concat(
              Expressions.map(
                  set, key -> key instanceof Literal ? key : groups.column(keys.indexOf(key))),
              groups.columns(keys.size(), groups.width())));
    }
    if (sets.size() < 2
        || !isFinestAndApart(sets, keys)
        || estimator.rows(groups) < MANY_GROUPS
        || !Properties.isSelfContained(groups)) {
      return merge(aggregate, new ExpandRel(groups, rows));
    }
    Rel stored = new SharedTable("groups", groups).use();
    Rel others =
        split(merge(aggregate, new ExpandRel(stored, rows.subList(1, rows.size()))), keys.size());
    return Rels.union(List.of(finish(aggregate, stored, rows.get(0)), others));
  }

  /**
   * Whether the first set has all keys, and a constant that keeps its groups apart from the
   * others'.
   */
  private static boolean isFinestAndApart(List<List<Expression>> sets, List<Expression> keys) {
    List<Expression> first = sets.get(0);
    return first.containsAll(keys)
        && sets.stream()
            .skip(1)
            .allMatch(
                set ->
                    IntStream.range(0, set.size())
                        .anyMatch(
                            i ->
                                first.get(i) instanceof Literal own
                                    && own.value() instanceof Long
                                    && set.get(i) instanceof Literal other
                                    && !own.equals(other)));
  }

  private static AggregateRel merge(AggregateRel aggregate, ExpandRel states) {
    int keys = aggregate.keys().size();
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.calls()) {
      calls.add(
          PartialAggregateCalls.merge(call, states.column(keys + calls.size()), Literal.TRUE));
    }
    return AggregateRel.of(states, states.columns(0, keys), calls);
  }

  private static Rel finish(AggregateRel aggregate, Rel groups, List<Expression> row) {
    List<Expression> columns = new ArrayList<>(row.subList(0, aggregate.keys().size()));
    for (AggregateCall call : aggregate.calls()) {
      columns.add(new FinalizeAggregate(call.function(), row.get(columns.size())));
    }
    return Rels.project(groups, columns);
  }
}
