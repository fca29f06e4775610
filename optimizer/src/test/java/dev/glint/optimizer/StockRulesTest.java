package dev.glint.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Each of Calcite's rules where it fires, and where its guard stops it. */
class StockRulesTest {
  private static final String NONE = "(SELECT * FROM shops WHERE 1 = 0)";
  private static final String PER_SHOP =
      "(SELECT shop, count(*) n, sum(amount) total FROM sales GROUP BY shop)";

  private static void assertShape(String sql, String shape) {
    assertThat(Plans.shape(sql)).as(sql).isEqualTo(shape);
  }

  @Test
  void pruneEmpty() {
    assertShape(
        "SELECT city, rank() OVER (ORDER BY max(shop)) FROM " + NONE + " GROUP BY city", "Values");
    assertShape("SELECT shop FROM sales UNION ALL SELECT shop FROM " + NONE, "sales");
    assertShape("SELECT * FROM " + NONE + " JOIN sales USING (shop)", "Values");
    assertShape("SELECT * FROM " + NONE + " FULL JOIN sales USING (shop)", "sales");
    assertShape("SELECT * FROM sales LEFT JOIN " + NONE + " USING (shop)", "sales");
    assertShape("SELECT * FROM sales ANTI JOIN " + NONE + " USING (shop)", "sales");
    assertShape(
        "SELECT EXISTS (SELECT 1 FROM " + NONE + " s WHERE s.shop = t.shop) FROM sales t", "sales");
    assertShape(
        "SELECT * FROM (SELECT rank() OVER (ORDER BY shop) r FROM " + NONE + ") WHERE r < 3",
        "Values");
    assertShape("SELECT count(*) FROM " + NONE, "HashAggregate(Values)");
  }

  @Test
  void aggregateRemove() {
    assertShape(
        "SELECT shop, sum(total), min(n), count(total), count(*) FROM "
            + PER_SHOP
            + " GROUP BY shop",
        "HashAggregate(sales)");
    assertShape("SELECT DISTINCT n + 1, shop FROM " + PER_SHOP, "HashAggregate(sales)");
    assertShape(
        "SELECT shop, collect_list(n) FROM " + PER_SHOP + " GROUP BY shop",
        "HashAggregate(HashAggregate(sales))");
  }

  @Test
  void aggregateMerge() {
    String fine =
        "(SELECT day, shop, count(*) n, max(amount) top, sum(item) small, sum(ticket) large FROM sales GROUP BY day, shop)";
    assertShape(
        "SELECT day, sum(n), max(top), sum(small) FROM " + fine + " GROUP BY day",
        "HashAggregate(sales)");
    assertShape("SELECT DISTINCT shop FROM " + fine, "HashAggregate(sales)");
    for (String call : List.of("sum(n)", "min(top)", "sum(large)", "sum(DISTINCT small)")) {
      assertShape("SELECT " + call + " FROM " + fine, "HashAggregate(HashAggregate(sales))");
    }
  }

  @Test
  void aggregateJoinRemove() {
    String joined = " FROM shops LEFT JOIN sales USING (shop)";
    assertShape("SELECT DISTINCT region, city" + joined, "HashAggregate(shops)");
    assertShape("SELECT count(DISTINCT city)" + joined, "HashAggregate(shops)");
    assertThat(Plans.shape("SELECT count(city)" + joined)).contains("sales");
    assertThat(Plans.shape("SELECT DISTINCT city, rand()" + joined)).contains("sales");
  }

  @Test
  void sortProjectAndJoinTranspose() {
    String joined = " FROM sales LEFT JOIN items USING (item) ORDER BY ";
    assertThat(Plans.shape("SELECT brand, amount" + joined + "amount LIMIT 5"))
        .contains("TopN(sales)");
    assertThat(Plans.shape("SELECT brand, amount" + joined + "brand LIMIT 5"))
        .doesNotContain("TopN(sales)");
    assertThat(Plans.shape("SELECT brand, 1 / day" + joined + "amount LIMIT 5"))
        .doesNotContain("TopN(sales)");
    assertThat(Plans.shape("SELECT brand" + joined + "rand() LIMIT 5"))
        .doesNotContain("TopN(sales)");
  }

  @Test
  void theEngineLimitsWhereCalciteCannot() {
    assertThat(
            Plans.shape(
                "SELECT brand FROM sales LEFT JOIN items USING (item) ORDER BY day + shop LIMIT 5"))
        .contains("TopN(sales)");
    assertThat(
            Plans.shape(
                "SELECT day, EXISTS (SELECT 1 FROM items i WHERE i.item = s.item) FROM sales s ORDER BY day LIMIT 5"))
        .contains("TopN(sales)");
  }

  @Test
  void sortUnionTranspose() {
    String both =
        "SELECT item, amount FROM sales UNION ALL SELECT item, refund FROM returns ORDER BY amount LIMIT ";
    assertShape(both + 5, "TopN(Union(TopN(sales), TopN(returns)))");
    assertThat(Plans.shape(both + 1_000_000)).contains("Union(sales, returns)");
  }

  @Test
  void sortRemoveRedundant() {
    assertShape("SELECT count(*) n FROM sales ORDER BY n LIMIT 100", "HashAggregate(sales)");
    assertThat(Plans.shape("SELECT count(*) n FROM sales ORDER BY n OFFSET 1")).startsWith("Limit");
  }

  @Test
  void aLimitIsNotPushedToWhereItWouldBeRemoved() {
    assertThat(
            Plans.shape(
                "SELECT * FROM (SELECT max(shop) shop FROM sales) LEFT JOIN shops USING (shop) ORDER BY shop LIMIT 5"))
        .startsWith("TopN")
        .containsOnlyOnce("TopN");
  }

  @Test
  void sortRemoveConstantKeys() {
    assertShape("SELECT * FROM days WHERE year = 2000 ORDER BY year", "days");
    assertThat(
            Plans.optimize("SELECT * FROM days WHERE year = 2000 ORDER BY year, day DESC")
                .logicalText())
        .startsWith("Sort [day DESC]");
    assertShape("SELECT * FROM days WHERE year > 2000 ORDER BY year", "Sort(days)");
  }
}
