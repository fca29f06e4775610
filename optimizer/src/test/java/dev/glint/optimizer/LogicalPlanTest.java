package dev.glint.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.plan.Plan;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Operation;
import dev.glint.logical.PlanShapes;
import dev.glint.logical.PlanWalk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What must hold for every kind of logical node. */
class LogicalPlanTest {
  private static final List<String> QUERIES =
      List.of(
          "SELECT city, count(*) FROM shops WHERE region > 1 GROUP BY ROLLUP (city) ORDER BY 2 LIMIT 3",
          "SELECT sum(shop) OVER (ORDER BY region RANGE 2 PRECEDING) FROM shops",
          "SELECT explode(array(id, 1)) FROM range(5) TABLESAMPLE (50 PERCENT) REPEATABLE (1)",
          "SELECT * FROM days JOIN VALUES (1) AS v(k) ON day = k DISTRIBUTE BY year",
          "WITH t AS (SELECT day FROM days) SELECT * FROM t EXCEPT SELECT day + 1 FROM t");

  /** Each analysis gives a recursion another id. */
  private static final String RECURSION =
      "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT n FROM r";

  private record PassThrough(String describe) implements Operation {
    @Override
    public Plan plan(List<Plan> inputs) {
      return inputs.get(0);
    }
  }

  private static List<LogicalPlan> plans() {
    List<LogicalPlan> plans = new ArrayList<>(QUERIES.stream().map(Plans::analyze).toList());
    LogicalPlan loop = Plans.analyze(RECURSION);
    plans.add(
        new LogicalPlan.Extension(new PassThrough("PassThrough"), List.of(loop), loop.output()));
    return plans;
  }

  private static List<LogicalPlan> nodes() {
    return plans().stream().flatMap(plan -> PlanWalk.nodes(plan).stream()).toList();
  }

  private static Stream<Class<?>> kinds(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(LogicalPlanTest::kinds)
        : Stream.of(type);
  }

  @Test
  void theQueriesHaveEveryKind() {
    assertThat(nodes().stream().<Class<?>>map(Object::getClass).collect(Collectors.toSet()))
        .isEqualTo(kinds(LogicalPlan.class).collect(Collectors.toSet()));
  }

  @Test
  void rebuildingKeepsEveryComponent() {
    for (LogicalPlan node : nodes()) {
      assertThat(node.with(node.inputs(), UnaryOperator.identity(), node.output())).isEqualTo(node);
    }
  }

  @Test
  void rebuildingTakesTheNewInputsAndOutput() {
    for (LogicalPlan node : nodes()) {
      List<LogicalPlan> inputs =
          node.inputs().stream()
              .<LogicalPlan>map(input -> new LogicalPlan.Values(List.of(), input.output()))
              .toList();
      List<Attribute> output = node.output().stream().map(Attribute::renewed).toList();
      LogicalPlan rebuilt = node.with(inputs, UnaryOperator.identity(), output);
      assertThat(rebuilt.inputs()).isEqualTo(inputs);
      assertThat(rebuilt.output()).isEqualTo(output);
    }
  }

  /**
   * It fails for a node that hides an expression from {@code with}, since that keeps its columns'
   * ids.
   */
  @Test
  void twoAnalysesOfAQueryHaveTheSameShape() {
    for (String first : QUERIES) {
      for (String second : QUERIES) {
        assertThat(PlanShapes.areSame(Plans.analyze(first), Plans.analyze(second)))
            .as("%s and %s", first, second)
            .isEqualTo(first.equals(second));
      }
      assertThat(PlanShapes.hash(Plans.analyze(first)))
          .isEqualTo(PlanShapes.hash(Plans.analyze(first)));
    }
  }

  @Test
  void everyKindIsPlanned() {
    for (LogicalPlan plan : plans()) {
      for (boolean optionalRules : List.of(true, false)) {
        assertThat(Optimizer.optimize(plan, optionalRules).plan().types())
            .hasSameSizeAs(Expression.types(plan.output()));
      }
    }
  }
}
