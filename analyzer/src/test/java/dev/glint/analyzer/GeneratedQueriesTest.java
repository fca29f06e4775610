package dev.glint.analyzer;

import static dev.glint.analyzer.Queries.ANALYZER;
import static dev.glint.analyzer.Queries.on;
import static dev.glint.analyzer.Queries.sql;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Sizes at which quadratic work or deep recursion would show. */
@Timeout(60)
class GeneratedQueriesTest {
  private static String repeat(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  @Test
  void longListsOfValues() {
    LogicalPlan values = sql("VALUES " + repeat(20_000, ",", i -> "(" + i + ", 'x')")).plan();
    assertThat(((LogicalPlan.Values) values).rows()).hasSize(20_000);
    assertThat(
            sql("SELECT id FROM staff WHERE id IN (" + repeat(30_000, ",", String::valueOf) + ")")
                .schema()
                .size())
        .isEqualTo(1);
  }

  @Test
  void thousandsOfUnions() {
    assertThat(
            sql(repeat(3000, " UNION ALL ", i -> "SELECT " + i + (i > 1000 ? "L" : "")))
                .plan()
                .inputs())
        .hasSize(2000);
  }

  @Test
  void thousandsOfColumns() {
    String names = repeat(5000, ",", i -> "c" + i);
    String inner = "SELECT " + repeat(5000, ",", i -> "id + " + i + " AS c" + i) + " FROM staff";
    assertThat(
            sql("SELECT "
                    + names
                    + " FROM ("
                    + inner
                    + ") GROUP BY "
                    + names
                    + " ORDER BY "
                    + names)
                .schema()
                .size())
        .isEqualTo(5000);
  }

  @Test
  void thousandsOfOrsNestedToTheLeft() {
    Expr any = Expr.Literal.of(false);
    for (int i = 0; i < 20_000; i++) {
      any = Expr.Call.of("or", any, Expr.Call.of("<", Expr.Name.of("id"), Expr.Literal.of(i)));
    }
    LogicalPlan plan = ANALYZER.analyze(new Relation.Filter(on(sql("TABLE staff")), any)).plan();
    assertThat(((LogicalPlan.Filter) plan).condition().children()).hasSize(20_001);
  }

  @Test
  void aLongChainOfSteps() {
    ResolvedQuery query = sql("SELECT id FROM staff");
    Expr.Alias next = new Expr.Alias(Queries.PARSER.expression("id + 1"), "id");
    for (int i = 0; i < 20_000; i++) {
      query =
          Queries.filter(
              ANALYZER.analyze(new Relation.WithColumns(on(query), List.of(next))), "id > 0");
    }
    assertThat(query.plan().treeString().lines().count()).isGreaterThan(40_000);
  }
}
