package dev.glint.optimizer.rules;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.estimate.KnownBounds;
import dev.glint.optimizer.rel.ColumnAggregate;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.OrderingRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.UnionRel;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.optimizer.scalar.AggregateIdentities;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.List;
import org.apache.calcite.rel.core.JoinRelType;

/**
 * Calcite's own rules that are in use, each with its guard. A guard says where the rule keeps
 * Spark's answers and errors, and is worth its time. It reads only the engine's nodes, so a rule is
 * not loaded until a plan has a use for it; see {@link StockRuleLoader}.
 */
enum StockRule {
  /** Removes the work over inputs that have no rows. */
  PRUNE_EMPTY,
  /** Groups of one row each become a projection. */
  AGGREGATE_REMOVE,
  /** An aggregate of an aggregate becomes one. */
  AGGREGATE_MERGE,
  /** A left join goes if only the distinct values of its left side matter. */
  AGGREGATE_JOIN_REMOVE,
  /** A limit goes below a choice of columns. */
  SORT_PROJECT_TRANSPOSE,
  /** A limit is repeated on the left side of a left join. */
  SORT_JOIN_TRANSPOSE,
  /** A top-N is repeated on each table of a union, where it bounds the scan. */
  SORT_UNION_TRANSPOSE,
  /** One row needs no order. */
  SORT_REMOVE_REDUNDANT,
  /** A key that a condition makes constant orders nothing. */
  SORT_REMOVE_CONSTANT_KEYS;

  /** A larger limit gathers more rows in one partition than it is likely to save. */
  private static final long LARGEST_LIMIT = 100_000;

  /** Each branch with a top-N of its own is a stage. */
  private static final int MOST_BRANCHES = 16;

  /** Whether the rule may fire with this node on top. */
  boolean allows(Rel node) {
    return switch (this) {
      case PRUNE_EMPTY -> hasEmptyInput(node);
      case AGGREGATE_REMOVE -> node instanceof ColumnAggregate groups && hasSingleRows(groups);
      case AGGREGATE_MERGE -> node instanceof ColumnAggregate groups && rollsUp(groups);
      case AGGREGATE_JOIN_REMOVE -> node instanceof ColumnAggregate groups && ignoresJoin(groups);
      case SORT_PROJECT_TRANSPOSE -> node instanceof LimitRel limit && passesProject(limit);
      case SORT_JOIN_TRANSPOSE ->
          node instanceof LimitRel limit
              && limit.input() instanceof JoinRel join
              && join.getJoinType() == JoinRelType.LEFT
              && canLimitLeft(limit, limit.expressions(), join);
      case SORT_UNION_TRANSPOSE -> node instanceof LimitRel limit && canLimitBranches(limit);
      case SORT_REMOVE_REDUNDANT ->
          node instanceof OrderingRel sort
              && sort.offset == null
              && !sort.keys().isEmpty()
              && sort.input().hasAtMostOneRow();
      case SORT_REMOVE_CONSTANT_KEYS -> node instanceof OrderingRel sort && leadsWithConstant(sort);
    };
  }

  /** Whether a limit with these keys, over a join's columns, may be repeated on its left side. */
  static boolean canLimitLeft(LimitRel limit, List<Expression> keys, JoinRel join) {
    return limit.end() <= LARGEST_LIMIT
        && (join.getJoinType() == JoinRelType.LEFT || join.type() == JoinRel.Type.MARK)
        && ColumnReferences.of(keys).length() <= join.left().width()
        && !isLimited(join.left())
        // There the limit would be removed again, without end.
        && !join.left().hasAtMostOneRow();
  }

  private static boolean hasEmptyInput(Rel node) {
    if (node instanceof JoinRel || node instanceof UnionRel) {
      for (Rel input : node.inputs()) {
        if (Rels.isEmpty(input)) {
          return true;
        }
      }
      return false;
    }
    return !node.getInputs().isEmpty()
        && Rels.isEmpty(node.input())
        && node.has(RelProperty.EMPTY_IF_INPUT_IS);
  }

  private static boolean hasSingleRows(ColumnAggregate groups) {
    return !groups.keys().isEmpty()
        && groups.input().isUnique(ColumnReferences.of(groups.keys()))
        && groups.calls().stream().allMatch(call -> AggregateIdentities.ofOneRow(call) != null);
  }

  private static boolean rollsUp(ColumnAggregate outer) {
    if (!(outer.input() instanceof ColumnAggregate inner)
        || ColumnReferences.of(outer.keys()).length() > inner.keys().size()) {
      return false;
    }
    for (AggregateCall call : outer.calls()) {
      int source =
          call.arguments().size() == 1
              ? ((ColumnRef) call.arguments().get(0)).index() - inner.keys().size()
              : -1;
      if (source < 0
          || !AggregateIdentities.rollsUp(
              call, inner.calls().get(source), !outer.keys().isEmpty())) {
        return false;
      }
    }
    return true;
  }

  /** A single join stays, since it fails on a second match. */
  private static boolean ignoresJoin(ColumnAggregate groups) {
    return groups.input() instanceof JoinRel join
        && join.type() == JoinRel.Type.LEFT
        && groups.calls().stream().allMatch(AggregateCall::distinct)
        && ColumnReferences.of(groups.expressions()).length() <= join.left().width();
  }

  /** A projection that computes stays below, so that it fails on the same rows. */
  private static boolean passesProject(LimitRel limit) {
    return limit.end() <= LARGEST_LIMIT
        && limit.input() instanceof ProjectRel project
        && project.isPlain()
        && project.copiedFrom(ColumnReferences.of(limit.expressions())).cardinality()
            == limit.keys().size();
  }

  private static boolean canLimitBranches(LimitRel limit) {
    Rel input = limit.input();
    return input instanceof UnionRel
        && !limit.keys().isEmpty()
        && limit.offset() == 0
        && limit.count() <= LARGEST_LIMIT
        && input.getInputs().size() <= MOST_BRANCHES
        && input.inputs().stream().allMatch(StockRule::isTable);
  }

  private static boolean leadsWithConstant(OrderingRel sort) {
    if (sort.keys().isEmpty()
        || !(sort.keys().get(0).expression() instanceof ColumnRef key)
        || !CalciteTypes.isExact(key.type())) {
      return false;
    }
    for (Expression bound : KnownBounds.of(sort.input(), List.of(), key.index())) {
      if (bound instanceof Compare compare && compare.operator() == Compare.Operator.EQUAL) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLimited(Rel rel) {
    return rel instanceof LimitRel || (rel instanceof ProjectRel && isLimited(rel.input()));
  }

  private static boolean isTable(Rel rel) {
    return rel instanceof ScanRel
        || ((rel instanceof ProjectRel || rel instanceof FilterRel) && isTable(rel.input()));
  }
}
