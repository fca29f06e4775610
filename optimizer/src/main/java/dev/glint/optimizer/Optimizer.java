package dev.glint.optimizer;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.logical.Attribute;
import dev.glint.logical.DeepStack;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.optimizer.aggregation.AggregateBelowExpand;
import dev.glint.optimizer.aggregation.AggregateBelowJoins;
import dev.glint.optimizer.aggregation.AggregateFromStatistics;
import dev.glint.optimizer.aggregation.FuseAggregates;
import dev.glint.optimizer.cluster.Clusters;
import dev.glint.optimizer.cost.CostBasedPlanner;
import dev.glint.optimizer.order.OrderJoins;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.remote.SendToDatabases;
import dev.glint.optimizer.rules.ExtractExternalCalls;
import dev.glint.optimizer.rules.FixQueryTime;
import dev.glint.optimizer.rules.GuardUserCalls;
import dev.glint.optimizer.rules.InlineSharedTables;
import dev.glint.optimizer.rules.LocalRules;
import dev.glint.optimizer.rules.NarrowSources;
import dev.glint.optimizer.rules.PruneColumns;
import dev.glint.optimizer.rules.PruneStructFields;
import dev.glint.optimizer.rules.PushFilters;
import dev.glint.optimizer.rules.RemoveSorts;
import dev.glint.optimizer.rules.ShareEqualAggregates;
import dev.glint.optimizer.rules.ShareExpressions;
import dev.glint.optimizer.translate.Translator;
import dev.glint.optimizer.view.MaterializedView;
import dev.glint.optimizer.view.ViewRewriter;
import dev.glint.sql.types.DataTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;

/** Plans queries. It keeps nothing between them, and may be called from any thread. */
public final class Optimizer {
  /** A rewrite of the whole plan; a query gives the same rows without those that are optional. */
  private record Step(
      String name, UnaryOperator<Rel> rule, boolean optional, Predicate<NodeCounts> mayApply) {
    /** This step for the plans that pass a test. Others neither run it nor load its classes. */
    Step onlyIf(Predicate<NodeCounts> test) {
      return new Step(name, rule, optional, test);
    }
  }

  /** Whether each step's result is checked. The build sets this property for all tests. */
  static final boolean VALIDATES = Boolean.getBoolean("plans.validate");

  /** All rules, in order. */
  private static final List<Step> STEPS =
      List.of(
          required("FixQueryTime", FixQueryTime::apply),
          required("InlineSharedTables", InlineSharedTables::apply)
              .onlyIf(plan -> plan.sharedUses > 0),
          optional("AttachStatistics", SendToDatabases::attachStatistics)
              .onlyIf(plan -> plan.scans > 0),
          optional("FuseAggregates", FuseAggregates::apply).onlyIf(plan -> plan.aggregates > 1),
          optional("PushFilters", PushFilters::apply).onlyIf(plan -> plan.filters + plan.joins > 0),
          optional("RemoveSorts", RemoveSorts::apply),
          optional("LocalRules", LocalRules::apply),
          // Required, since an unused column that fails must not fail the query.
          required("PruneColumns", PruneColumns::apply),
          optional("ShareEqualAggregates", ShareEqualAggregates::apply)
              .onlyIf(plan -> plan.aggregates > 1),
          optional("MergeAggregates", LocalRules::mergeAggregates)
              .onlyIf(plan -> plan.aggregates > 1),
          optional("NarrowSources", NarrowSources::apply)
              .onlyIf(plan -> plan.filters > 0 && plan.scans > 0),
          optional("OrderJoins", OrderJoins::apply).onlyIf(plan -> plan.joins > 0),
          optional("AggregateFromStatistics", AggregateFromStatistics::apply)
              .onlyIf(plan -> plan.aggregates > 0),
          optional("SendToDatabases", SendToDatabases::apply),
          optional("AggregateBelowExpand", AggregateBelowExpand::apply)
              .onlyIf(plan -> plan.expands > 0),
          optional("AggregateBelowJoins", AggregateBelowJoins::apply)
              .onlyIf(plan -> plan.joins > 0 && plan.aggregates > 0),
          optional("ShareExpressions", ShareExpressions::apply),
          optional("PruneColumns", PruneColumns::apply),
          optional("PruneStructFields", PruneStructFields::apply),
          required("ExtractExternalCalls", ExtractExternalCalls::apply)
              .onlyIf(NodeCounts::callsUserCode),
          required("GuardUserCalls", GuardUserCalls::apply).onlyIf(NodeCounts::callsUserCode));

  private Optimizer() {}

  public static OptimizedQuery optimize(LogicalPlan plan, boolean optionalRules) {
    return optimize(plan, List.of(), optionalRules);
  }

  /** Plans a query that may read materialized views in place of its parts. */
  public static OptimizedQuery optimize(
      LogicalPlan plan, List<MaterializedView> views, boolean optionalRules) {
    boolean deep = PlanWalk.isDeep(plan);
    return DeepStack.call(
        deep, () -> new OptimizedQuery(cheapest(plan, views, optionalRules), optionalRules, deep));
  }

  /** Loads Calcite and the rules by planning a small query. */
  public static void warmUp() {
    Attribute id = Attribute.fresh("id", DataTypes.LongType, false);
    // A range would have a unique key, and load a rule that few queries need.
    LogicalPlan numbers =
        new LogicalPlan.Values(
            List.of(List.of(Literal.of(1L)), List.of(Literal.of(1L))), List.of(id));
    LogicalPlan some =
        new LogicalPlan.Filter(numbers, new Compare(Compare.Operator.LESS, id, Literal.of(5L)));
    AggregateCall count = new AggregateCall(new Count(), List.of());
    LogicalPlan groups =
        new LogicalPlan.Aggregate(
            some, List.of(id), List.of(count), List.of(id, Attribute.fresh("count", count)));
    optimize(
        LogicalPlan.Project.keeping(
            new LogicalPlan.Sort(groups, List.of(SortKey.ascending(id)), true), List.of(id)),
        true);
  }

  /** Each form of the query goes through all steps, since costs before them say little. */
  private static Rel cheapest(
      LogicalPlan plan, List<MaterializedView> views, boolean optionalRules) {
    RelOptCluster cluster = Clusters.create();
    Rel own = rewrite(plan, cluster, optionalRules);
    List<LogicalPlan> others = views.isEmpty() ? List.of() : ViewRewriter.alternatives(plan, views);
    if (others.isEmpty()) {
      return own;
    }
    Rel best =
        CostBasedPlanner.chooseWhole(
            own, others.stream().map(other -> rewrite(other, cluster, optionalRules)).toList());
    validate(best, plan, "the choice of a materialized view");
    return best;
  }

  private static Rel rewrite(LogicalPlan plan, RelOptCluster cluster, boolean optionalRules) {
    Rel rel = Translator.translate(plan, cluster, optionalRules);
    validate(rel, plan, "translation");
    NodeCounts counts = new NodeCounts(rel);
    Map<String, Rel> results = new HashMap<>();
    for (Step step : STEPS) {
      // A step may replace the plans of shared tables, and leave the root as it is.
      boolean shares = counts.sharedUses > 0;
      boolean isRepeat = results.get(step.name()) == rel && !shares;
      if ((optionalRules || !step.optional()) && !isRepeat && step.mayApply().test(counts)) {
        Rel before = rel;
        rel = step.rule().apply(rel);
        results.put(step.name(), rel);
        if (rel != before || shares) {
          counts = new NodeCounts(rel);
          cluster.invalidateMetadataQuery();
        }
        validate(rel, plan, step.name());
      }
    }
    return rel;
  }

  private static void validate(Rel rel, LogicalPlan query, String step) {
    if (VALIDATES) {
      PlanValidator.validate(rel, Expression.types(query.output()), step);
    }
  }

  private static Step required(String name, UnaryOperator<Rel> rule) {
    return new Step(name, rule, false, plan -> true);
  }

  private static Step optional(String name, UnaryOperator<Rel> rule) {
    return new Step(name, rule, true, plan -> plan.nodes > 1);
  }
}
