package dev.glint.optimizer.aggregation;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.Layout;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Properties;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.NullRejection;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates the input that has the arguments before it is joined, by the columns that are still
 * needed. A state that the joins repeat is merged again, just as its rows would have been added.
 *
 * <pre>
 * Aggregate(c.name; sum(s.v))        Aggregate(c.name; merge)
 *   Join(s.k = c.k)            =&gt;      Join(s.k = c.k)
 *     s                                  Aggregate(k; partial sum(v)) over s
 *     c                                  c
 * </pre>
 */
public final class AggregateBelowJoins {
  /** Below this many rows a further stage costs more than it can save. */
  private static final double FEW_ROWS = 50_000;

  /** Estimates are rough, so the new plan must promise this part of the old one's cost. */
  private static final double WORTHWHILE = 0.75;

  private static final double JOIN_COST = 2;

  /** What a group costs beyond its rows: it is made, shuffled, merged and written. */
  private static final double GROUP_COST = 10;

  private final Estimator estimator;
  private final AggregateRel aggregate;
  private final List<AggregateCall> calls;
  private @Nullable Place best;

  /**
   * A node below the aggregate.
   *
   * @param path the input to take at each node on the way down
   * @param keys its columns that the nodes above read
   * @param arguments those of each call, over its columns
   * @param padded whether an outer join on the way may put NULLs in its place
   */
  private record Place(
      Rel rel,
      List<Integer> path,
      BitSet keys,
      List<List<Expression>> arguments,
      int joins,
      boolean padded) {}

  private AggregateBelowJoins(AggregateRel aggregate, Estimator estimator) {
    this.estimator = estimator;
    this.aggregate = aggregate;
    this.calls = Expressions.map(aggregate.calls(), PartialAggregateCalls::withChoiceAsFilter);
  }

  public static Rel apply(Rel root) {
    Estimator estimator = new Estimator();
    return SharedTable.rewriteAll(root, plan -> rewrite(plan, estimator));
  }

  private static Rel rewrite(Rel original, Estimator estimator) {
    Rel rel = original.mapInputs(input -> rewrite(input, estimator));
    return rel instanceof AggregateRel aggregate
            && isOverJoin(rel.input())
            && PartialAggregateCalls.canSplit(aggregate)
        ? new AggregateBelowJoins(aggregate, estimator).split()
        : rel;
  }

  private static boolean isOverJoin(Rel rel) {
    return rel instanceof JoinRel || (rel instanceof ProjectRel && isOverJoin(rel.input()));
  }

  private Rel split() {
    List<List<Expression>> arguments = Expressions.map(calls, AggregateCall::arguments);
    // The arguments would be computed for rows that the joins drop.
    if (estimator.rows(aggregate.input()) < FEW_ROWS
        || arguments.stream().flatMap(List::stream).anyMatch(Expression::canFail)) {
      return aggregate;
    }
    BitSet keys = ColumnReferences.of(aggregate.keys());
    calls.forEach(call -> ColumnReferences.add(call.filter(), keys));
    visit(new Place(aggregate.input(), List.of(), keys, arguments, 0, false));
    if (best == null) {
      return aggregate;
    }
    List<AggregateCall> states = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      states.add(
          PartialAggregateCalls.state(
              new AggregateCall(calls.get(i).function(), best.arguments().get(i))));
    }
    List<AggregateCall> distinct = List.copyOf(new LinkedHashSet<>(states));
    Rel input = rebuild(aggregate.input(), best.path(), partial(best, distinct));
    List<AggregateCall> merges = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      Expression state = input.column(aggregate.input().width() + distinct.indexOf(states.get(i)));
      Expression present = best.padded() ? Expressions.isNotNull(state) : Literal.TRUE;
      merges.add(
          PartialAggregateCalls.merge(
              calls.get(i), state, And.of(List.of(calls.get(i).filter(), present))));
    }
    return AggregateRel.of(input, aggregate.keys(), merges);
  }

  private void visit(Place place) {
    if (place.joins() > 0
        && !place.keys().isEmpty()
        // The nodes above may tell apart the spellings that one group would hold.
        && keysOf(place).stream().noneMatch(key -> StringTypes.isCollated(key.type()))
        && relativeCost(place) < (best == null ? WORTHWHILE : relativeCost(best))) {
      best = place;
    }
    if (place.rel() instanceof ProjectRel project && project.isPlain()) {
      List<List<Expression>> arguments =
          mapAll(
              place.arguments(),
              value -> ColumnReferences.substitute(value, project.expressions()));
      BitSet keys = Properties.passedOn(project.expressions(), place.keys());
      visit(
          new Place(
              project.input(),
              Expressions.concat(place.path(), List.of(0)),
              keys,
              arguments,
              place.joins(),
              place.padded()));
    } else if (place.rel() instanceof JoinRel join
        && join.condition().deterministic()
        && join.type() != JoinRel.Type.FULL) {
      visitSide(place, join, 0);
      if (join.type() == JoinRel.Type.INNER
          || (join.type() == JoinRel.Type.LEFT && ignoresPadding(place, join))) {
        visitSide(place, join, 1);
      }
    }
  }

  private void visitSide(Place place, JoinRel join, int side) {
    int first = side == 0 ? 0 : join.left().width();
    int end = first + join.input(side).width();
    if (place.arguments().stream()
        .flatMap(List::stream)
        .allMatch(value -> ColumnReferences.within(value, first, end))) {
      BitSet keys = ColumnReferences.of(join.condition());
      keys.or(place.keys());
      boolean padded = place.padded() || (side == 1 && join.type() == JoinRel.Type.LEFT);
      List<List<Expression>> arguments =
          mapAll(place.arguments(), value -> ColumnReferences.shift(value, -first));
      visit(
          new Place(
              join.input(side),
              Expressions.concat(place.path(), List.of(side)),
              keys.get(first, end),
              arguments,
              place.joins() + 1,
              padded));
    }
  }

  private boolean ignoresPadding(Place place, JoinRel join) {
    for (int i = 0; i < calls.size(); i++) {
      if (!PartialAggregateCalls.skipsNulls(calls.get(i).function())
          || place.arguments().get(i).stream()
              .noneMatch(
                  value -> NullRejection.propagates(value, join.left().width(), join.width()))) {
        return false;
      }
    }
    return true;
  }

  /** The cost with a partial aggregate at a place, as a part of that without. */
  private double relativeCost(Place place) {
    List<Expression> keys = keysOf(place);
    double rows = estimator.rows(place.rel());
    double groups = estimator.groups(place.rel(), keys);
    double above =
        estimator.rows(aggregate.input())
            * (rowCost(aggregate.keys(), calls.size()) + JOIN_COST * place.joins());
    return (rows * rowCost(keys, new HashSet<>(place.arguments()).size()) + groups * GROUP_COST)
            / above
        + groups / rows;
  }

  private static double rowCost(List<Expression> keys, int calls) {
    double cost = calls;
    for (Expression key : keys) {
      cost += Layout.of(key.type()).isInteger() ? 1 : 3;
    }
    return cost;
  }

  private static List<Expression> keysOf(Place place) {
    return Expressions.map(Rels.positions(place.keys()), place.rel()::column);
  }

  /** The place's columns, of which only the keys are filled, and then the states. */
  private static Rel partial(Place place, List<AggregateCall> states) {
    List<Expression> keys = keysOf(place);
    Rel groups = AggregateRel.of(place.rel(), keys, states);
    List<Expression> columns =
        Expressions.map(
            place.rel().columns(),
            column ->
                keys.contains(column)
                    ? groups.column(keys.indexOf(column))
                    : Literal.ofNull(column.type()));
    columns.addAll(groups.columns(keys.size(), groups.width()));
    return Rels.project(groups, columns);
  }

  /**
   * The node over the replacement of what is at the path's end, with the states as last columns.
   */
  private static Rel rebuild(Rel rel, List<Integer> path, Rel replacement) {
    if (path.isEmpty()) {
      return replacement;
    }
    Rel old = rel.input(path.get(0));
    Rel wider = rebuild(old, path.subList(1, path.size()), replacement);
    if (!(rel instanceof JoinRel join)) {
      return Rels.project(
          wider, Expressions.concat(rel.expressions(), wider.columns(old.width(), wider.width())));
    } else if (path.get(0) == 1) {
      return join.with(List.of(join.left(), wider), UnaryOperator.identity());
    }
    int added = wider.width() - old.width();
    Rel joined =
        join.with(
            List.of(wider, join.right()),
            term ->
                ColumnReferences.move(term, index -> index < old.width() ? index : index + added));
    return Rels.moveToEnd(joined, old.width(), wider.width());
  }

  private static List<List<Expression>> mapAll(
      List<List<Expression>> lists, UnaryOperator<Expression> rewrite) {
    return Expressions.map(lists, list -> Expressions.map(list, rewrite));
  }
}
