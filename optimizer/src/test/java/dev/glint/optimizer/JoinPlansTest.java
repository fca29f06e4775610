package dev.glint.optimizer;

import static dev.glint.optimizer.Plans.shape;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JoinPlansTest {
  @Test
  void theLargestTableStreamsPastTheOthersMostSelectiveFirst() {
    assertThat(
            shape(
                "SELECT * FROM shops h, items i, sales s WHERE h.shop = s.shop AND i.item = s.item AND color = 'red'"))
        .isEqualTo("INNER(INNER(sales, items), shops)");
  }

  @Test
  void dimensionsJoinEachOtherFirstWhereThatIsCheaper() {
    assertThat(
            shape(
                "SELECT * FROM sales s, shops h, shops g WHERE s.shop = h.shop AND h.region = g.shop AND g.city = 'x'"))
        .isEqualTo("INNER(sales, INNER(shops, shops))");
  }

  @Test
  void aSelectiveSemiJoinGoesAheadOfTheJoinsThatItFollowed() {
    assertThat(
            shape(
                "SELECT * FROM sales s LEFT JOIN returns r USING (ticket) JOIN shops h USING (shop) WHERE s.item IN (SELECT item FROM items WHERE brand = 'b')"))
        .isEqualTo("INNER(BUILD_OUTER(returns, PROBE_SEMI(sales, items)), shops)");
  }

  @Test
  void theSmallerSideIsBuiltWhateverTheKind() {
    assertThat(
            shape(
                "SELECT * FROM items i WHERE EXISTS (SELECT 1 FROM sales s WHERE s.item = i.item AND s.shop <> i.item)"))
        .isEqualTo("BUILD_SEMI(sales, items)");
    assertThat(
            shape(
                "SELECT * FROM items i WHERE NOT EXISTS (SELECT 1 FROM sales s WHERE s.item = i.item)"))
        .isEqualTo("BUILD_ANTI(sales, items)");
    assertThat(shape("SELECT * FROM sales WHERE item NOT IN (SELECT item FROM items)"))
        .isEqualTo("Filter(MARK(sales, items))");
  }

  @Test
  void aCorrelatedAggregateIsGroupedAndJoined() {
    assertThat(
            shape(
                "SELECT * FROM shops h WHERE region < (SELECT avg(amount) FROM sales s WHERE s.shop = h.shop)"))
        .matches("INNER\\(.*HashAggregate\\(sales\\).*");
    assertThat(shape("SELECT (SELECT count(*) FROM sales s WHERE s.shop = h.shop) FROM shops h"))
        .isEqualTo("PROBE_OUTER(shops, HashAggregate(sales))");
  }

  @Test
  void aLateralThatNeedsNoTableNeedsNoJoin() {
    assertThat(
            shape(
                "SELECT * FROM shops, LATERAL (SELECT region + 1 n), LATERAL explode(array(n, shop))"))
        .isEqualTo("Generate(shops)");
  }

  @Test
  void otherCorrelationsJoinWithTheirDistinctValues() {
    assertThat(shape("SELECT (SELECT max(day) FROM days WHERE year < region) FROM shops"))
        .contains("LOOPS_INNER(days, SharedSubplan(HashAggregate(shops)))");
  }

  @Test
  void aConditionOnAColumnWithoutStatisticsIsNotTrustedToLeaveLittle() {
    assertThat(shape("SELECT * FROM items JOIN logs USING (item) WHERE level = 'info'"))
        .isEqualTo("INNER(logs, items)");
  }

  @Test
  void equalOrBothNullIsAKey() {
    assertThat(
            shape(
                "SELECT * FROM sales s LEFT JOIN shops h ON (h.shop IS NULL AND s.shop IS NULL) OR s.shop = h.shop"))
        .isEqualTo("PROBE_OUTER(sales, shops)");
  }

  @Test
  void anUncorrelatedValueIsAKey() {
    assertThat(shape("SELECT * FROM sales WHERE day = (SELECT max(day) FROM days)"))
        .isEqualTo("INNER(sales, HashAggregate(days))");
  }
}
