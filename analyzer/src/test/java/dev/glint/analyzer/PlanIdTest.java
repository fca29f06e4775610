package dev.glint.analyzer;

import static dev.glint.analyzer.Queries.ANALYZER;
import static dev.glint.analyzer.Queries.PARSER;
import static dev.glint.analyzer.Queries.columns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Expr;
import dev.glint.syntax.JoinType;
import dev.glint.syntax.PlanId;
import dev.glint.syntax.Relation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Trees as a remote client would send them: plain values, with nothing resolved inside. */
class PlanIdTest {
  private static Relation staff() {
    return new Relation.Identified(new PlanId(0), PARSER.query("SELECT * FROM staff"));
  }

  private static Relation paid() {
    return new Relation.Identified(
        new PlanId(1), new Relation.Filter(staff(), PARSER.expression("salary > 0")));
  }

  private static Expr column(long plan, String name) {
    return new Expr.PlanColumn(new PlanId(plan), new Expr.PlanColumn.Named(List.of(name)));
  }

  private static Relation leftJoin(Relation left, Relation right, Expr condition) {
    return new Relation.Join(
        left, right, JoinType.LEFT, new Relation.Join.On(condition), false, null);
  }

  private static List<String> selected(Relation input, Expr... items) {
    return columns(ANALYZER.analyze(new Relation.Select(input, List.of(items))));
  }

  @Test
  void anIdChoosesTheSideOfASelfJoin() {
    Relation pairs = leftJoin(staff(), paid(), Expr.Call.of("<", column(0, "id"), column(1, "id")));
    assertThat(selected(pairs, column(0, "name"), column(1, "name")))
        .containsExactly("name", "name?");
  }

  @Test
  void oneIdOnBothSidesJoinsLeftToRightAndIsOtherwiseAmbiguous() {
    Relation pairs =
        leftJoin(staff(), staff(), Expr.Call.of("=", column(0, "id"), column(0, "id")));
    LogicalPlan.Join plan = (LogicalPlan.Join) ANALYZER.analyze(pairs).plan();
    assertThat(plan.condition().children())
        .containsExactly(plan.left().output().get(0), plan.right().output().get(0));
    assertThatThrownBy(() -> selected(pairs, column(0, "name")))
        .hasMessageContaining("AMBIGUOUS_COLUMN_REFERENCE");
  }

  @Test
  void selectsByPositionPatternOrStar() {
    PlanId id = new PlanId(0);
    assertThat(
            selected(
                paid(),
                new Expr.PlanColumn(id, new Expr.PlanColumn.At(3)),
                new Expr.PlanColumn(id, new Expr.PlanColumn.Matching("n.*")),
                new Expr.PlanColumn(id, new Expr.PlanColumn.All())))
        .containsExactly("team?", "name", "id", "name", "salary?", "team?");
  }

  @Test
  void aSubqueryReadsTheOuterRelationByItsId() {
    Relation teams =
        new Relation.Identified(
            new PlanId(2),
            new Relation.Filter(
                PARSER.query("SELECT * FROM teams"),
                Expr.Call.of("=", Expr.Name.of("team"), column(0, "team"))));
    assertThat(
            ANALYZER
                .analyze(new Relation.Filter(staff(), new Expr.Exists(teams, null)))
                .plan()
                .treeString())
        .contains("outer(team");
  }

  @Test
  void anUnknownIdOrNameIsRefused() {
    assertThatThrownBy(() -> selected(staff(), column(7, "id")))
        .hasMessageContaining("CANNOT_RESOLVE_DATAFRAME_COLUMN");
    assertThatThrownBy(() -> selected(staff(), column(0, "wage")))
        .hasMessageContaining("UNRESOLVED_COLUMN");
  }

  @Test
  void statisticsAndMissingValuesNeedNoSchemaFromTheClient() {
    Relation filled = new DatasetRewrite.FillMissing(staff(), null, Expr.Literal.of(0));
    assertThat(columns(ANALYZER.analyze(filled))).contains("team");
    assertThat(
            ANALYZER.analyze(new DatasetRewrite.Describe(filled, List.of())).schema().fieldNames())
        .containsExactly("summary", "id", "name", "salary", "team");
  }
}
