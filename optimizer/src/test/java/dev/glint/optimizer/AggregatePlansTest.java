package dev.glint.optimizer;

import static dev.glint.optimizer.Plans.scans;
import static dev.glint.optimizer.Plans.shape;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.plan.Plan;
import org.junit.jupiter.api.Test;

class AggregatePlansTest {
  @Test
  void aCommonAggregateIsComputedOnceForWhatItsUsesWant() {
    assertThat(
            scans(
                "WITH c AS (SELECT shop, day, sum(amount) s, max(item) m FROM sales GROUP BY ALL) SELECT a.s - b.s FROM c a JOIN c b USING (shop) WHERE a.day = 1 AND b.day = 2"))
        .containsExactly("Scan sales [shop, day, amount] where (day IN (1, 2))");
  }

  @Test
  void aCommonScanIsNot() {
    assertThat(shape("WITH c AS (SELECT * FROM sales) SELECT 1 FROM c a JOIN c b USING (ticket)"))
        .isEqualTo("INNER(sales, sales)");
  }

  @Test
  void equalAggregatesAreComputedOnce() {
    String totals = "(SELECT item, sum(amount) s FROM sales GROUP BY item)";
    assertThat(
            scans(
                "SELECT * FROM "
                    + totals
                    + " WHERE s > (SELECT avg(s) FROM "
                    + totals
                    + " WHERE s > 0)"))
        .hasSize(1);
  }

  @Test
  void aggregatesWithoutKeysShareOnePass() {
    String count = "(SELECT count(*) FROM sales JOIN shops USING (shop) WHERE region = %d)";
    assertThat(scans("SELECT " + count.formatted(1) + ", " + count.formatted(2)))
        .containsExactlyInAnyOrder(
            "Scan sales [shop]", "Scan shops [shop, region] where (region IN (1, 2))");
  }

  @Test
  void rowsAreAggregatedBeforeAJoinOnlyIfThatLeavesFew() {
    assertThat(
            shape(
                "SELECT brand, sum(CASE WHEN color = 'red' THEN amount END) FROM sales JOIN items USING (item) GROUP BY brand"))
        .matches("HashAggregate\\(INNER\\(.*HashAggregate\\(sales\\).*");
    assertThat(
            shape(
                "SELECT brand, ticket, sum(amount) FROM sales JOIN items USING (item) GROUP BY ALL"))
        .isEqualTo("HashAggregate(INNER(sales, items))");
  }

  @Test
  void groupingSetsStartFromTheFinestGroups() {
    assertThat(shape("SELECT year, sum(day) FROM days GROUP BY ROLLUP(year)"))
        .isEqualTo("HashAggregate(Expand(HashAggregate(days)))");
    assertThat(shape("SELECT shop, ticket, sum(amount) FROM sales GROUP BY ROLLUP(shop, ticket)"))
        .isEqualTo(
            "Union(SharedSubplan(HashAggregate(sales)), HashAggregate(Expand(HashAggregate(SharedSubplan(HashAggregate(sales))))))");
  }

  @Test
  void aRepeatedExpressionIsComputedOnce() {
    Plan plan =
        Plans.optimize("SELECT sum(amount * amount), max(amount * amount + 1) FROM sales").plan();
    assertThat(plan.treeString()).containsOnlyOnce(" * ");
  }
}
