package dev.glint.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.optimizer.cost.Alternatives;
import dev.glint.optimizer.cost.CostBasedPlanner;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.physical.PhysicalPlanner;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class CostBasedPlannerTest {
  private static final String QUERY =
      "SELECT city, n FROM shops JOIN (SELECT shop, count(*) n FROM sales GROUP BY shop) USING (shop) ORDER BY n + 1 LIMIT 3";

  /** Offers a table in place of each node of a kind. */
  private record Stored(Class<? extends Rel> kind, String name, long rows, double fee)
      implements Alternatives {
    @Override
    public List<Rel> of(Rel node) {
      if (!kind.isInstance(node)) {
        return List.of();
      }
      StructType schema = new StructType();
      for (DataType type : node.types()) {
        schema = schema.add("c" + schema.size(), type);
      }
      StatisticsTable table =
          new StatisticsTable(
              name, rows, schema, Collections.nCopies(node.width(), ColumnStatistics.UNKNOWN));
      return List.of(
          new ScanRel(
              node.getCluster(),
              table,
              Rels.positions(ColumnReferences.first(node.width())),
              node.types()));
    }

    @Override
    public double extraCost(ScanRel scan, Estimator estimator) {
      return scan.source().describe().equals(name) ? fee : 0;
    }
  }

  private static String shape(Rel plan) {
    PlanValidator.validate(plan, plan.types(), "the search");
    return Plans.shape(new PhysicalPlanner(null).plan(plan));
  }

  private static String cheapest(Alternatives alternatives) {
    return shape(CostBasedPlanner.choose(Plans.translate(QUERY), alternatives));
  }

  @Test
  void takesACheaperAlternative() {
    assertThat(cheapest(new Stored(AggregateRel.class, "totals", 100, 0)))
        .isEqualTo("TopN(INNER(shops, totals))");
  }

  @Test
  void leavesOneThatIsLargerOrDearer() {
    String original = shape(Plans.translate(QUERY));
    assertThat(cheapest(new Stored(AggregateRel.class, "totals", 1L << 40, 0))).isEqualTo(original);
    assertThat(cheapest(new Stored(AggregateRel.class, "totals", 100, 1e12))).isEqualTo(original);
  }

  @Test
  void searchesAPlanAgain() {
    Rel first =
        CostBasedPlanner.choose(
            Plans.translate(QUERY), new Stored(AggregateRel.class, "totals", 100, 0));
    assertThat(shape(CostBasedPlanner.choose(first, new Stored(JoinRel.class, "joined", 100, 0))))
        .isEqualTo("TopN(joined)");
  }

  @Test
  void startsNoSearchWithoutAlternatives() {
    Rel plan = Plans.translate(QUERY);
    assertThat(CostBasedPlanner.choose(plan, node -> List.of())).isSameAs(plan);
    assertThat(plan.getCluster().getPlanner().getRoot()).isNull();
  }

  @Test
  void carriesEveryKindOfNodeThroughASearch() {
    Rel plan =
        Plans.translate(
            """
            SELECT e.body.b, rank() OVER (ORDER BY id) r, x FROM events e LATERAL VIEW explode(array(1, id)) AS x
            WHERE id IN (SELECT shop FROM shops GROUP BY ROLLUP(shop) UNION ALL SELECT id FROM range(3) UNION ALL VALUES (1), (2))
               OR EXISTS (SELECT 1 FROM days WHERE day = id)
            SORT BY r""");
    assertThat(shape(CostBasedPlanner.choose(plan, new Stored(ScanRel.class, "dear", 1, 1e12))))
        .isEqualTo(shape(plan));
  }
}
