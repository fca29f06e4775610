package dev.glint.optimizer;

import static dev.glint.optimizer.Plans.scans;
import static dev.glint.optimizer.Plans.shape;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Scan;
import java.util.List;
import org.junit.jupiter.api.Test;

class PushDownTest {
  @Test
  void scansReadOnlyWhatIsUsedAndTestFoldedConditions() {
    assertThat(
            scans(
                "SELECT n FROM (SELECT brand n, item + 1 i, * FROM items) WHERE item < 2L * 5 AND color IN ('red')"))
        .containsExactly("Scan items [item, brand, color] where ((item < 10) AND (color = 'red'))");
    assertThat(scans("SELECT count(*) FROM sales")).containsExactly("Scan sales []");
  }

  @Test
  void scansReadOnlyTheStructFieldsInUse() {
    Plan plan =
        Plans.optimize(
                "SELECT b.y FROM (SELECT body.b FROM events WHERE body.a > 0 ORDER BY id LIMIT 3)")
            .plan();
    assertThat(Plans.find(plan, Scan.class).get(0).subfields().get(1))
        .containsExactlyInAnyOrder(List.of(0), List.of(1, 1));
  }

  @Test
  void aBoundCrossesJoinsAndAggregates() {
    assertThat(
            scans(
                "SELECT * FROM (SELECT item FROM items WHERE item < 9) i LEFT JOIN (SELECT item, count(*) FROM sales GROUP BY item) s ON i.item = s.item"))
        .containsExactlyInAnyOrder(
            "Scan items [item] where (item < 9)", "Scan sales [item] where (item < 9)");
  }

  @Test
  void anOrGivesTheJoinItsKeyAndEachTableAFilter() {
    String sql =
        "SELECT 1 FROM sales s, items i WHERE (s.item = i.item AND shop = 1 AND color = 'a') OR (s.item = i.item AND shop = 2 AND color = 'b')";
    assertThat(shape(sql)).isEqualTo("INNER(sales, items)");
    assertThat(scans(sql))
        .containsExactlyInAnyOrder(
            "Scan sales [item, shop] where (shop IN (1, 2))",
            "Scan items [item, color] where (color IN ('a', 'b'))");
  }

  @Test
  void anOuterJoinIsAsStrictAsTheConditionsAboveItAllow() {
    String join = "SELECT s.* FROM sales s FULL JOIN items i ON s.item = i.item";
    assertThat(shape(join)).isEqualTo("FULL_OUTER(sales, items)");
    assertThat(shape(join + " WHERE shop > 0")).isEqualTo("PROBE_OUTER(sales, items)");
    assertThat(shape(join + " WHERE shop > 0 AND length(color) > 0"))
        .isEqualTo("INNER(sales, items)");
    assertThat(shape(join + " WHERE shop > 0 AND i.item IS NULL"))
        .isEqualTo("PROBE_ANTI(sales, items)");
    assertThat(shape(join + " JOIN shops h ON h.shop = s.shop AND city = brand"))
        .doesNotContain("OUTER");
  }

  @Test
  void aRandomConditionStaysWhereItWasWritten() {
    assertThat(shape("SELECT 1 FROM sales s, items i WHERE rand() < 0.5 AND s.item = i.item"))
        .isEqualTo("Filter(INNER(sales, items))");
    assertThat(shape("SELECT * FROM (SELECT rand() r, item FROM items) WHERE item = 1"))
        .isEqualTo("Filter(items)");
  }

  @Test
  void workThatChangesNothingIsDropped() {
    assertThat(shape("SELECT * FROM sales JOIN items USING (item) WHERE 1 = 2"))
        .isEqualTo("Values");
    assertThat(
            shape(
                "SELECT * FROM (SELECT item, 'a' t FROM sales UNION ALL SELECT item, 'b' FROM returns) WHERE t = 'b'"))
        .isEqualTo("returns");
    assertThat(
            shape(
                "SELECT i.* FROM items i LEFT JOIN (SELECT DISTINCT item FROM sales) s USING (item)"))
        .isEqualTo("items");
    assertThat(shape("SELECT max(item) FROM (SELECT * FROM items ORDER BY brand)"))
        .isEqualTo("HashAggregate(items)");
  }

  @Test
  void limitsKeepOnlyLeadingRows() {
    assertThat(shape("SELECT brand FROM items ORDER BY color LIMIT 5")).isEqualTo("TopN(items)");
    assertThat(
            shape("SELECT * FROM sales LEFT JOIN returns USING (ticket) ORDER BY amount LIMIT 5"))
        .isEqualTo("TopN(BUILD_OUTER(returns, TopN(sales)))");
    assertThat(
            shape(
                "SELECT * FROM (SELECT *, rank() OVER (PARTITION BY shop ORDER BY amount) r FROM sales) WHERE r <= 3"))
        .isEqualTo("Filter(WindowPlan(GroupLimit(sales)))");
    assertThat(
            shape(
                "SELECT * FROM (SELECT rank() OVER w r, lead(item) OVER w FROM sales WINDOW w AS (ORDER BY amount)) WHERE r <= 3"))
        .isEqualTo("Filter(WindowPlan(sales))");
  }

  @Test
  void explainNamesColumnsAndShowsEstimates() {
    OptimizedQuery query =
        Plans.optimize("SELECT brand, count(*) FROM items WHERE color = 'red' GROUP BY brand");
    assertThat(query.logicalText())
        .startsWith("Aggregate [brand, count() AS _1]")
        .contains("Filter (color = 'red')  ~400 rows", "Scan items [brand, color]  ~20000 rows");
    assertThat(query.estimatedRows(Plans.find(query.plan(), Scan.class).get(0))).isEqualTo(400);
  }
}
