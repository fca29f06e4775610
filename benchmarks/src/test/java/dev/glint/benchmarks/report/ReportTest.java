package dev.glint.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.benchmarks.engine.Contender;
import dev.glint.benchmarks.engine.Timing;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static List<List<Object>> column(Object... values) {
    return Arrays.stream(values).map(Collections::singletonList).toList();
  }

  private static SuiteResult suite(Timing glint, Timing duckDb) {
    Map<Contender, List<Timing>> timings = new LinkedHashMap<>();
    timings.put(Contender.GLINT, List.of(glint));
    timings.put(Contender.DUCKDB, List.of(duckDb));
    return new SuiteResult("Sample", timings);
  }

  @Test
  void exactNumbersMustBeEqualAndDoublesClose() {
    assertThat(Answers.agree(column(5, new BigDecimal("1.50")), column(5L, new BigDecimal("1.5"))))
        .isTrue();
    assertThat(Answers.agree(column(10_000_000_000_001L), column(10_000_000_000_000L))).isFalse();
    assertThat(Answers.agree(column(new BigDecimal("0.333333")), column(1 / 3.0))).isTrue();
    assertThat(Answers.agree(column(0.333333), column(1 / 3.0))).isFalse();
  }

  @Test
  void rowsMayMoveButNotChangeInNumber() {
    assertThat(Answers.agree(column("a", null, "b"), column("b", "a", null))).isTrue();
    assertThat(Answers.agree(column("a", "a", "b"), column("a", "b", "b"))).isFalse();
  }

  @Test
  void aWrongAnswerShowsInTheTable() {
    SuiteResult result =
        suite(
            new Timing("q", List.of(3.0, 1.0), column(1), null),
            new Timing("q", List.of(2.0), column(2), null));
    assertThat(result.glintIsRight()).isFalse();
    assertThat(MarkdownReport.of("", List.of(result)))
        .contains("| q | 1.000 | 2.000 | 0.50 | **not as DuckDB** |");
    assertThat(SvgChart.of(List.of(result))).contains("width=\"240\"", "width=\"480\"");
  }

  @Test
  void aFailureHasNoTime() {
    SuiteResult result =
        suite(
            new Timing("q", List.of(), List.of(), "no memory"),
            new Timing("q", List.of(2.0), column(2), null));
    assertThat(result.glintIsRight()).isFalse();
    assertThat(MarkdownReport.of("", List.of(result)))
        .contains("| q | failed | 2.000 |", "Glint failed q: no memory");
  }
}
