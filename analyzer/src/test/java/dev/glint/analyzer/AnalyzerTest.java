package dev.glint.analyzer;

import static dev.glint.analyzer.Queries.columns;
import static dev.glint.analyzer.Queries.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.types.Semantics;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnalyzerTest {
  @Test
  void anUnknownColumnIsShownInPlaceWithTheNearestName() {
    assertThatThrownBy(() -> sql("SELECT id,\n  salry FROM staff"))
        .hasMessage(
            """
            [UNRESOLVED_COLUMN.WITH_SUGGESTION] There is no column `salry`. Did you mean `salary`?
            line 2, column 3:   salry FROM staff
                                ^^^^^\
            """);
  }

  @Test
  void anUngroupedColumnIsShownInPlace() {
    assertThatThrownBy(() -> sql("SELECT team, upper(name) FROM staff GROUP BY team"))
        .hasMessageContaining("[MISSING_AGGREGATION] `name`")
        .hasMessageContaining("line 1, column 14");
  }

  @Test
  void anUnknownFunctionGetsASuggestion() {
    assertThatThrownBy(() -> sql("SELECT coalese(1, 2)"))
        .hasMessageContaining("Did you mean `coalesce`?");
  }

  @Test
  void outerJoinsAndGroupingSetsMakeColumnsNullable() {
    assertThat(columns(sql("SELECT id, code FROM staff JOIN teams USING (team)")))
        .containsExactly("id", "code");
    assertThat(columns(sql("SELECT id, code FROM staff LEFT JOIN teams USING (team)")))
        .containsExactly("id", "code?");
    assertThat(columns(sql("SELECT id, id + 1 next, count(*) n FROM staff GROUP BY ROLLUP(id)")))
        .containsExactly("id?", "next?", "n");
  }

  @Test
  void setOperationsSayWhatMayBeNull() {
    assertThat(columns(sql("SELECT id FROM staff UNION SELECT team FROM staff")))
        .containsExactly("id?");
    assertThat(columns(sql("SELECT team FROM staff INTERSECT SELECT id FROM staff")))
        .containsExactly("team");
    assertThat(columns(sql("SELECT team FROM staff EXCEPT SELECT id FROM staff")))
        .containsExactly("team?");
  }

  @Test
  void resultColumnsAreNamedAfterTheirExpressions() {
    assertThat(
            sql("SELECT ID, CAST(id AS STRING), id + 1, -salary, (SELECT max(code) FROM teams) FROM staff")
                .schema()
                .fieldNames())
        .containsExactly("ID", "id", "(id + 1)", "(- salary)", "scalarsubquery()");
  }

  @Test
  void aCaseSensitiveSessionTellsSpellingsApart() {
    Analyzer strict =
        new Analyzer(new Semantics(true, ZoneOffset.UTC, true, Map.of()), AnalyzerCatalog.EMPTY);
    assertThat(
            strict
                .analyze(Queries.PARSER.query("SELECT A FROM (SELECT 1 a, 'x' A)"))
                .schema()
                .simpleString())
        .isEqualTo("struct<A:string>");
    assertThatThrownBy(() -> sql("SELECT A FROM (SELECT 1 a, 'x' A)"))
        .hasMessageContaining("AMBIGUOUS_REFERENCE");
  }

  @Test
  void bothUsesOfACommonTableHoldOneDefinition() {
    String plan =
        sql("WITH t AS (SELECT id FROM staff) SELECT * FROM t a, t b").plan().treeString();
    assertThat(plan.lines().filter(line -> line.contains("CommonTable t")))
        .hasSize(2)
        .last()
        .asString()
        .endsWith("as above");
  }

  @Test
  void aLateralGeneratorNeedsNoJoin() {
    assertThat(
            sql("SELECT x FROM staff, LATERAL explode(array(id, team)) e(x)").plan().treeString())
        .contains("Generate")
        .doesNotContain("Join");
  }
}
