package dev.glint.optimizer.remote;

import dev.glint.execution.scan.RemoteTable;
import dev.glint.optimizer.cost.Alternatives;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Offers a remote statement for each join, aggregate and limit that a database can be trusted with.
 */
final class RemoteAlternatives implements Alternatives {
  /** What it costs to fetch a row through a driver, and each of its columns. */
  private static final double FETCHED_ROW_COST = 20;

  private static final double FETCHED_VALUE_COST = 5;

  private final SendConditions conditions;

  /** The joins and aggregates that a database can do, and the filters and projections of those. */
  private final IdentityHashMap<Rel, RemotePlan> plans = new IdentityHashMap<>();

  private final Map<RemoteValue, Boolean> confirmed = new HashMap<>();

  RemoteAlternatives(SendConditions conditions) {
    this.conditions = conditions;
  }

  /** The planner asks about a node's inputs first. */
  @Override
  public List<Rel> of(Rel node) {
    Rel remote = alternative(node, Estimator.of(node));
    return remote != null && fits(remote) ? List.of(remote) : List.of();
  }

  private @Nullable Rel alternative(Rel node, Estimator estimator) {
    if (node instanceof JoinRel join) {
      RemotePlan left = planOf(join.left(), estimator);
      RemotePlan right = left == null ? null : planOf(join.right(), estimator);
      return left == null || right == null
          ? null
          : offer(node, RemoteJoins.join(join, left, right, estimator));
    } else if (node instanceof AggregateRel aggregate) {
      RemotePlan input = planOf(node.input(), estimator);
      RemoteAggregates.Grouping grouping =
          input == null ? null : RemoteAggregates.group(aggregate, input, estimator.rows(node));
      if (grouping == null || !isConfirmed(grouping.groups().block())) {
        return null;
      }
      RemotePlan whole = grouping.whole();
      return whole == null ? grouping.merged() : offer(node, whole);
    } else if (node instanceof LimitRel limit) {
      RemotePlan input = planOf(node.input(), estimator);
      return input == null ? null : RemoteLimits.limit(limit, input, this::isConfirmed);
    }
    return node.inputs().size() == 1 && plans.containsKey(node.input())
        ? offer(node, planOf(node, estimator))
        : null;
  }

  private @Nullable Rel offer(Rel node, @Nullable RemotePlan plan) {
    if (plan == null || !isConfirmed(plan.block())) {
      return null;
    }
    plans.put(node, plan);
    return plan.toRel();
  }

  private @Nullable RemotePlan planOf(Rel node, Estimator estimator) {
    if (plans.containsKey(node)) {
      return plans.get(node);
    } else if (node instanceof ScanRel scan) {
      return RemotePlan.of(scan);
    }
    RemotePlan input =
        node instanceof FilterRel || node instanceof ProjectRel
            ? planOf(node.input(), estimator)
            : null;
    if (input == null) {
      return null;
    }
    return node instanceof FilterRel filter
        ? input.filter(filter, estimator)
        : input.project((ProjectRel) node);
  }

  private static boolean fits(Rel rel) {
    return rel instanceof ScanRel scan && scan.source() instanceof PlannedStatement statement
        ? statement.fits(scan.fields())
        : rel.inputs().stream().allMatch(RemoteAlternatives::fits);
  }

  /** Asks each table once about the columns that a block adds. */
  private boolean isConfirmed(RemoteBlock block) {
    for (RemoteTable table : block.tables()) {
      List<RemoteValue> unknown = new ArrayList<>(block.assumed());
      unknown.removeIf(value -> value.table() != table || confirmed.containsKey(value));
      if (!unknown.isEmpty()) {
        boolean holds = table.holdsDeclaredTypes(Expressions.map(unknown, RemoteValue::column));
        unknown.forEach(value -> confirmed.put(value, holds));
      }
    }
    return block.assumed().stream().allMatch(value -> confirmed.getOrDefault(value, false));
  }

  @Override
  public double extraCost(ScanRel scan, Estimator estimator) {
    double fetching = estimator.rows(scan) * (FETCHED_ROW_COST + FETCHED_VALUE_COST * scan.width());
    if (scan.source() instanceof PlannedStatement statement) {
      return statement.work() + fetching;
    }
    return scan.source().remote() == null
        ? 0
        : RemoteBlock.ROW_COST * estimator.rows(scan)
            + fetching * conditions.selectivity(scan.source(), estimator);
  }
}
