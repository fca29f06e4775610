package dev.glint.analyzer;

import static dev.glint.analyzer.Queries.ANALYZER;
import static dev.glint.analyzer.Queries.column;
import static dev.glint.analyzer.Queries.columns;
import static dev.glint.analyzer.Queries.filter;
import static dev.glint.analyzer.Queries.join;
import static dev.glint.analyzer.Queries.on;
import static dev.glint.analyzer.Queries.select;
import static dev.glint.analyzer.Queries.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.List;
import org.junit.jupiter.api.Test;

class DatasetStepsTest {
  private final ResolvedQuery staff = sql("SELECT * FROM staff");
  private final ResolvedQuery paid = filter(staff, "salary > 0");

  @Test
  void aFilterReachesColumnsThatSelectsHaveDropped() {
    ResolvedQuery names =
        select(select(staff, Expr.Name.of("name"), Expr.Name.of("id")), Expr.Name.of("name"));
    ResolvedQuery filtered = filter(names, "salary > id");
    assertThat(columns(filtered)).containsExactly("name");
    assertThat(filtered.plan().output()).hasSize(1);
    assertThat(filtered.plan().treeString()).containsPattern("Filter .*salary");
  }

  @Test
  void aFilterAddsAggregatesWithoutChangingItsInput() {
    ResolvedQuery sizes = sql("SELECT team FROM staff GROUP BY team");
    String plan = filter(filter(sizes, "count(*) > 1"), "max(id) > 2").plan().treeString();
    assertThat(plan).containsPattern("Aggregate .*count.*max");
    assertThat(filter(sizes, "min(id) > 2").plan().treeString()).doesNotContain("count");
  }

  @Test
  void eachSideOfASelfJoinKeepsItsColumns() {
    ResolvedQuery pairs =
        join(
            staff,
            paid,
            new Relation.Join.On(Expr.Call.of("<", column(staff, "id"), column(paid, "id"))));
    assertThat(columns(select(pairs, column(staff, "name"), column(paid, "name"))))
        .containsExactly("name", "name?");
    assertThat(
            columns(
                ANALYZER.analyze(
                    new Relation.Drop(
                        on(pairs),
                        List.of("salary", "team", "name"),
                        List.of(column(staff, "id"))))))
        .containsExactly("id?");
  }

  @Test
  void aColumnEqualToItselfJoinsLeftToRight() {
    ResolvedQuery pairs =
        join(
            staff,
            staff,
            new Relation.Join.On(Expr.Call.of("=", column(staff, "id"), column(staff, "id"))));
    LogicalPlan.Join plan = (LogicalPlan.Join) pairs.plan();
    assertThat(plan.condition().children())
        .containsExactly(plan.left().output().get(0), plan.right().output().get(0));
    assertThatThrownBy(() -> select(pairs, column(staff, "name")))
        .hasMessageContaining("`name` is on both sides of a join");
  }

  @Test
  void aKeyThatUsingHidesCanStillBeSelected() {
    ResolvedQuery teams = sql("SELECT * FROM teams");
    ResolvedQuery joined =
        filter(join(teams, staff, new Relation.Join.Using(List.of("team"))), "id > 0");
    assertThat(columns(select(joined, column(teams, "team"), column(staff, "team"))))
        .containsExactly("team", "team?");
  }

  @Test
  void aColumnOfAnotherDatasetIsRefused() {
    assertThatThrownBy(() -> select(staff, column(sql("SELECT 1 AS id"), "id")))
        .hasMessageContaining("belongs to another Dataset");
  }

  @Test
  void withColumnsReplacesInPlaceAndAppends() {
    List<Expr.Alias> edits =
        List.of(
            new Expr.Alias(Expr.Literal.of(1), "extra"),
            new Expr.Alias(Expr.Literal.of(2), "SALARY"));
    assertThat(columns(ANALYZER.analyze(new Relation.WithColumns(on(staff), edits))))
        .containsExactly("id", "name", "SALARY", "team?", "extra");
  }

  @Test
  void unionByNameMatchesFieldsAtAnyDepth() {
    ResolvedQuery left = sql("SELECT 1 a, array(named_struct('x', 1, 'y', 'p')) s");
    ResolvedQuery right = sql("SELECT array(named_struct('z', true, 'x', 2L)) s, 'q' b");
    assertThat(
            ANALYZER
                .analyze(new Relation.UnionByName(on(left), on(right), true))
                .schema()
                .simpleString())
        .isEqualTo("struct<a:int,s:array<struct<x:bigint,y:string,z:boolean>>,b:string>");
    assertThatThrownBy(() -> ANALYZER.analyze(new Relation.UnionByName(on(left), on(right), false)))
        .hasMessageContaining("no column `a`");
  }
}
