package dev.glint.optimizer.rules;

import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.rel.UnionRel;
import java.util.List;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.rules.ProjectRemoveRule;
import org.apache.calcite.rel.rules.UnionMergeRule;
import org.apache.calcite.tools.RelBuilder;

/** Fires the rules that need no knowledge from above, in Calcite's planner, until none applies. */
public final class LocalRules {
  private static final RelFactories.SetOpFactory UNIONS =
      (kind, inputs, all) -> new UnionRel(inputs);

  private static final HepProgram PROGRAM =
      HepProgram.builder()
          .addRuleCollection(
              List.of(
                  new LimitRankedWindow(),
                  new PushLimit(),
                  new SimplifyGrouping(),
                  ProjectRemoveRule.Config.DEFAULT.toRule(),
                  UnionMergeRule.Config.DEFAULT
                      .withOperandFor(UnionRel.class)
                      .withRelBuilderFactory(RelBuilder.proto(Contexts.of(UNIONS)))
                      .toRule()))
          .build();

  private LocalRules() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, plan -> run(PROGRAM, plan));
  }

  /** In the result, equal subtrees are the same object. */
  static Rel run(HepProgram program, Rel plan) {
    HepPlanner planner = new HepPlanner(program);
    planner.setRoot(plan);
    return (Rel) planner.findBestExp();
  }
}
