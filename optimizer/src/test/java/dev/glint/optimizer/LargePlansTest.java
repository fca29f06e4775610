package dev.glint.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Or;
import dev.glint.execution.plan.HashJoin;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Project;
import dev.glint.execution.plan.Scan;
import dev.glint.execution.plan.Union;
import dev.glint.functions.BuiltIns;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Generated programs make plans far larger than people write. */
@Timeout(60)
class LargePlansTest {
  private static final LogicalPlan SHOPS = Plans.analyze("SELECT shop FROM shops");
  private static final Attribute SHOP = SHOPS.output().get(0);

  @Test
  void chainedProjectionsAndFilters() {
    LogicalPlan plan = SHOPS;
    for (int i = 0; i < 3000; i++) {
      Attribute last = plan.output().get(0);
      Expression next =
          BuiltIns.INSTANCE.call("+", Semantics.DEFAULT, last, i % 500 < 40 ? last : Literal.of(i));
      plan = new LogicalPlan.Project(plan, List.of(next), List.of(Attribute.fresh("x", next)));
      plan = i % 100 == 99 ? new LogicalPlan.Filter(plan, differs(plan.output().get(0), i)) : plan;
    }
    assertThat(Plans.find(Optimizer.optimize(plan, true).plan(), Project.class))
        .hasSizeLessThan(400);
  }

  @Test
  void chainedFilters() {
    LogicalPlan plan = SHOPS;
    for (int i = 0; i < 5000; i++) {
      plan = new LogicalPlan.Filter(plan, differs(SHOP, i));
    }
    assertThat(And.conjuncts(((Scan) Optimizer.optimize(plan, true).plan()).filter()))
        .hasSize(5000);
  }

  @Test
  void chainedUnions() {
    LogicalPlan plan = SHOPS;
    for (int i = 0; i < 5000; i++) {
      List<LogicalPlan> inputs = List.of(plan, new LogicalPlan.Filter(SHOPS, differs(SHOP, i)));
      plan =
          new LogicalPlan.SetOperation(
              LogicalPlan.SetOperation.Operator.UNION, true, inputs, SHOPS.output());
    }
    Plan union = Optimizer.optimize(new LogicalPlan.Filter(plan, differs(SHOP, -1)), true).plan();
    assertThat(((Union) union).inputs()).hasSize(5001).allMatch(Scan.class::isInstance);
  }

  @Test
  void longOrsBecomeLists() {
    Expression any = Literal.FALSE;
    for (int i = 0; i < 10_000; i++) {
      any = new Or(List.of(any, new Compare(Compare.Operator.EQUAL, SHOP, Literal.of(i))));
    }
    Scan scan = (Scan) Optimizer.optimize(new LogicalPlan.Filter(SHOPS, any), true).plan();
    assertThat(((InList) scan.filter()).values()).hasSize(10_000);
  }

  @Test
  void longLists() {
    String values =
        IntStream.range(0, 30_000).mapToObj(String::valueOf).collect(Collectors.joining(", "));
    assertThat(
            Plans.shape(
                "SELECT * FROM sales JOIN shops USING (shop) WHERE item IN (" + values + ")"))
        .isEqualTo("INNER(sales, shops)");
  }

  @Test
  void joinsOfManyTables() {
    for (int tables : List.of(12, 40, 100)) {
      StringBuilder from = new StringBuilder("SELECT count(*) FROM shops t0");
      StringJoiner where = new StringJoiner(" AND ", " WHERE ", "");
      for (int i = 1; i < tables; i++) {
        from.append(", shops t").append(i);
        where.add("t" + i + ".shop = t" + i / 2 + (i % 3 == 0 ? ".shop" : ".region"));
      }
      assertThat(Plans.find(Plans.optimize(from + where.toString()).plan(), HashJoin.class))
          .hasSize(tables - 1)
          .noneMatch(join -> join.join().keys().isEmpty());
    }
  }

  @Test
  void commonTablesThatDoubleAtEachStep() {
    StringBuilder sql = new StringBuilder("WITH c0 AS (SELECT shop FROM shops)");
    for (int i = 1; i <= 30; i++) {
      sql.append(
          ", c%d AS (SELECT a.shop FROM c%d a JOIN c%2$d b USING (shop))".formatted(i, i - 1));
    }
    assertThat(Plans.find(Plans.optimize(sql + " SELECT * FROM c30").plan(), HashJoin.class))
        .hasSizeLessThan(2000);
  }

  private static Expression differs(Expression column, int value) {
    return new Compare(Compare.Operator.NOT_EQUAL, column, Literal.of(value));
  }
}
