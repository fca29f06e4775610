package dev.glint.optimizer.rules;

import dev.glint.optimizer.rel.ColumnAggregate;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.LimitRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.rules.AggregateJoinRemoveRule;
import org.apache.calcite.rel.rules.AggregateMergeRule;
import org.apache.calcite.rel.rules.AggregateRemoveRule;
import org.apache.calcite.rel.rules.PruneEmptyRules;
import org.apache.calcite.rel.rules.SortJoinTransposeRule;
import org.apache.calcite.rel.rules.SortProjectTransposeRule;
import org.apache.calcite.rel.rules.SortRemoveConstantKeysRule;
import org.apache.calcite.rel.rules.SortRemoveRedundantRule;
import org.apache.calcite.rel.rules.SortUnionTransposeRule;

/** Makes Calcite's rules one at a time. Its {@code CoreRules} would make hundreds at once. */
final class StockRuleLoader {
  private static final Map<StockRule, List<RelOptRule>> LOADED = new ConcurrentHashMap<>();

  private StockRuleLoader() {}

  static List<RelOptRule> load(StockRule rule) {
    return LOADED.computeIfAbsent(
        rule,
        key ->
            Expressions.map(
                configs(key),
                config -> config.withRelBuilderFactory(EngineRelBuilder::new).toRule()));
  }

  private static List<RelRule.Config> configs(StockRule rule) {
    return switch (rule) {
      case PRUNE_EMPTY ->
          List.of(
              PruneEmptyRules.RemoveEmptySingleRule.RemoveEmptySingleRuleConfig.PROJECT
                  .withOperandFor(Rel.class, node -> node.has(RelProperty.EMPTY_IF_INPUT_IS)),
              PruneEmptyRules.UnionEmptyPruneRuleConfig.DEFAULT,
              PruneEmptyRules.JoinLeftEmptyRuleConfig.DEFAULT,
              PruneEmptyRules.JoinRightEmptyRuleConfig.DEFAULT);
      case AGGREGATE_REMOVE ->
          List.of(AggregateRemoveRule.Config.DEFAULT.withOperandFor(ColumnAggregate.class));
      case AGGREGATE_MERGE -> List.of(AggregateMergeRule.Config.DEFAULT);
      case AGGREGATE_JOIN_REMOVE ->
          List.of(
              AggregateJoinRemoveRule.Config.DEFAULT.withOperandFor(
                  ColumnAggregate.class, JoinRel.class));
      case SORT_PROJECT_TRANSPOSE ->
          List.of(
              SortProjectTransposeRule.Config.DEFAULT.withOperandFor(
                  LimitRel.class, ProjectRel.class));
      case SORT_JOIN_TRANSPOSE ->
          List.of(
              SortJoinTransposeRule.Config.DEFAULT.withOperandFor(LimitRel.class, JoinRel.class));
      case SORT_UNION_TRANSPOSE -> List.of(SortUnionTransposeRule.Config.DEFAULT);
      case SORT_REMOVE_REDUNDANT -> List.of(SortRemoveRedundantRule.Config.DEFAULT);
      case SORT_REMOVE_CONSTANT_KEYS -> List.of(SortRemoveConstantKeysRule.Config.DEFAULT);
    };
  }
}
